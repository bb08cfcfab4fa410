#include "label-padding.h"

typedef struct
{
  DtPadding padding;
  DtLabelPicture labels;
  gboolean ends_at_sides;
  gboolean corners_count;
  gpointer result;
} Drawing;

/* Returns the place in the picture that stands for a place anywhere along an axis. */
static inline int
fold (int place, int size, gboolean wraps)
{
  return wraps ? dt_wrap (place, size) : CLAMP (place, 0, size - 1);
}

static const guint32 *
folded_row (const Drawing *drawing, int y)
{
  return dt_labels_row (&drawing->labels,
                        fold (y, drawing->padding.height, drawing->padding.wrap_y));
}

static void
copy_row (int row, int worker, gpointer data)
{
  const Drawing *drawing = data;
  DtPadding padding = drawing->padding;
  int y = row - padding.pad_y;
  int length = padding.width + 2 * padding.pad_x;
  const guint32 *values = folded_row (drawing, y);
  guint32 *restrict line = (guint32 *) drawing->result + (gsize) row * length;

  for (int i = 0; i < length; i++)
    line[i] = values[fold (i - padding.pad_x, padding.width, padding.wrap_x)];

  if (drawing->ends_at_sides && (y < 0 || y >= padding.height))
    memset (line, 0, length * sizeof *line);
  else if (drawing->ends_at_sides)
    line[0] = line[length - 1] = 0;
}

gboolean
dt_padding_copy_labels (const DtPadding *padding, const DtLabelPicture *labels,
                        gboolean ends_at_sides, const DtControl *control, DtLabelPicture *padded,
                        guint32 **storage, GError **error)
{
  int width = padding->width + 2 * padding->pad_x;
  int height = padding->height + 2 * padding->pad_y;

  *padded = *labels;
  if (padding->pad_x == 0 && padding->pad_y == 0)
    return TRUE;
  if (!(*storage = dt_alloc (height, width * sizeof **storage, error)))
    return FALSE;

  *padded = (DtLabelPicture) { *storage, width, height, width };
  return dt_parallel_rows (control, width, height, copy_row,
                           &(Drawing) { *padding, *labels, ends_at_sides, .result = *storage },
                           error);
}

static inline gboolean
is_other_object (guint32 own, guint32 other)
{
  return (other != own) & (other != 0);
}

static void
add_contacts_to_row (int row, int worker, gpointer data)
{
  const Drawing *drawing = data;
  DtPadding padding = drawing->padding;
  int y = row - padding.pad_y;
  int length = padding.width + 2 * padding.pad_x;
  int ring = padding.wrap_x ? 0 : padding.pad_x;
  const guint32 *above = folded_row (drawing, y - 1);
  const guint32 *line = folded_row (drawing, y);
  const guint32 *below = folded_row (drawing, y + 1);
  guint8 *restrict seeds = (guint8 *) drawing->result + (gsize) row * length;

  if (!padding.wrap_y && (y < 0 || y >= padding.height))
    return;

  for (int i = ring; i < length - ring; i++)
    {
      int x = fold (i - padding.pad_x, padding.width, padding.wrap_x);
      int left = fold (x - 1, padding.width, padding.wrap_x);
      int right = fold (x + 1, padding.width, padding.wrap_x);
      guint32 own = line[x];

      if (own == 0)
        continue;

      seeds[i] |= is_other_object (own, line[left]) | is_other_object (own, line[right]) |
                  is_other_object (own, above[x]) | is_other_object (own, below[x]);
      if (drawing->corners_count)
        seeds[i] |= is_other_object (own, above[left]) | is_other_object (own, above[right]) |
                    is_other_object (own, below[left]) | is_other_object (own, below[right]);
    }
}

gboolean
dt_padding_add_contacts (const DtPadding *padding, const DtLabelPicture *labels,
                         gboolean corners_count, const DtControl *control, guint8 *seeds,
                         GError **error)
{
  return dt_parallel_rows (control, padding->width + 2 * padding->pad_x,
                           padding->height + 2 * padding->pad_y, add_contacts_to_row,
                           &(Drawing) { *padding, *labels, FALSE, corners_count, seeds }, error);
}
