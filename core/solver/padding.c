#include "padding.h"

typedef struct
{
  const DtPadding *padding;
  const DtPicture *picture;
  DtSeedRule rule;
  DtPicture seeds;
  guint8 *pixels;
  guint8 *lines; /* three rows for each worker, each with one more pixel at both ends */
} Drawing;

DtSeedRule
dt_seed_rule (DtZeroAt zero_at, gboolean inside)
{
  switch (zero_at)
    {
    case DT_ZERO_AT_BORDER_4:
      return DT_SEEDS_BORDER_4;
    case DT_ZERO_AT_BORDER_8:
      return DT_SEEDS_BORDER_8;
    case DT_ZERO_AT_INNER_BORDER:
      return DT_SEEDS_INNER_BORDER;
    default:
      return inside ? DT_SEEDS_BACKGROUND : DT_SEEDS_FEATURES;
    }
}

DtPadding
dt_padding_new (int width, int height, const DtOptions *options)
{
  DtOutside outside = options->outside;
  DtPadding padding = { width, height, .outside = outside };
  int ring = outside == DT_OUTSIDE_FEATURE ||
             (outside == DT_OUTSIDE_BACKGROUND && options->zero_at != DT_ZERO_AT_FEATURES);

  /* The nearest copy of a feature is at most half a period away. Octagonal distance is rounded up,
   * so under it a copy that is one pixel farther can still tie. */
  int extra = options->metric == DT_METRIC_OCTAGONAL;

  padding.wrap_x = dt_wraps_x (outside);
  padding.wrap_y = dt_wraps_y (outside);
  padding.pad_x = padding.wrap_x ? (width + extra) / 2 : ring;
  padding.pad_y = padding.wrap_y ? (height + extra) / 2 : ring;
  return padding;
}

/* Writes row @y of the picture and its outside as 0 and 1, starting pad_x + 1 pixels left of the
 * picture. An outside that is ignored repeats the nearest pixel, so that it makes no border. */
static void
extend_row (const Drawing *drawing, int y, guint8 *restrict line)
{
  const DtPadding *padding = drawing->padding;
  gboolean filled =
    padding->outside == DT_OUTSIDE_FEATURE || padding->outside == DT_OUTSIDE_BACKGROUND;
  guint8 fill = padding->outside == DT_OUTSIDE_FEATURE;
  int width = padding->width;
  int pad = padding->pad_x + 1;
  const guint8 *row;

  if (filled && (y < 0 || y >= padding->height))
    {
      memset (line, fill, width + 2 * pad);
      return;
    }

  row = dt_picture_row (drawing->picture, padding->wrap_y ? dt_wrap (y, padding->height)
                                                          : CLAMP (y, 0, padding->height - 1));
  for (int x = 0; x < width; x++)
    line[pad + x] = row[x] != 0;

  if (padding->wrap_x)
    {
      memcpy (line + 1, line + 1 + width, pad - 1);
      memcpy (line + pad + width, line + pad, pad - 1);
      line[0] = line[width];
      line[width + 2 * pad - 1] = line[2 * pad - 1];
    }
  else
    {
      memset (line, filled ? fill : row[0] != 0, pad);
      memset (line + pad + width, filled ? fill : row[width - 1] != 0, pad);
    }
}

/* Writes a row of seeds. The borders are defined as in Grevera 2007, section 2. */
static void
apply_rule (DtSeedRule rule, const guint8 *above, const guint8 *line, const guint8 *below,
            int width, guint8 *restrict seeds)
{
  guint8 invert = rule == DT_SEEDS_BACKGROUND;
  guint8 corners_count = rule == DT_SEEDS_BORDER_8;
  guint8 both_sides = rule != DT_SEEDS_INNER_BORDER;

  if (rule == DT_SEEDS_FEATURES || rule == DT_SEEDS_BACKGROUND)
    {
      for (int x = 0; x < width; x++)
        seeds[x] = line[x] ^ invert;
      return;
    }

  for (int x = 0; x < width; x++)
    {
      guint8 own = line[x];
      guint8 sides =
        (own ^ line[x - 1]) | (own ^ line[x + 1]) | (own ^ above[x]) | (own ^ below[x]);
      guint8 corners =
        (own ^ above[x - 1]) | (own ^ above[x + 1]) | (own ^ below[x - 1]) | (own ^ below[x + 1]);

      seeds[x] = (sides | (corners & corners_count)) & (own | both_sides);
    }
}

static void
draw_band (int band, int worker, gpointer data)
{
  const Drawing *drawing = data;
  gsize length = drawing->seeds.width + 2;
  guint8 *lines = drawing->lines + 3 * length * worker;
  int first = band * DT_BAND_ROWS;
  int n_rows = MIN (DT_BAND_ROWS, drawing->seeds.height - first);

  for (int i = 0; i < n_rows + 2; i++)
    {
      extend_row (drawing, first + i - 1 - drawing->padding->pad_y, lines + i % 3 * length);
      if (i >= 2)
        apply_rule (drawing->rule, lines + (i - 2) % 3 * length + 1,
                    lines + (i - 1) % 3 * length + 1, lines + i % 3 * length + 1,
                    drawing->seeds.width,
                    drawing->pixels + (first + i - 2) * drawing->seeds.stride);
    }
}

gboolean
dt_padding_draw_seeds (const DtPadding *padding, const DtPicture *picture, DtSeedRule rule,
                       const DtControl *control, DtPicture *seeds, guint8 **storage, GError **error)
{
  int width = padding->width + 2 * padding->pad_x;
  int height = padding->height + 2 * padding->pad_y;
  int n_workers = dt_count_workers (control, (gsize) width * height);
  g_autofree guint8 *lines = NULL;
  Drawing drawing;

  if (rule == DT_SEEDS_FEATURES && padding->pad_x == 0 && padding->pad_y == 0)
    {
      *seeds = *picture;
      return TRUE;
    }

  if (!(*storage = dt_alloc (height, width, error)) ||
      !(lines = dt_alloc (3 * n_workers, width + 2, error)))
    return FALSE;

  *seeds = (DtPicture) { *storage, width, height, width };
  drawing = (Drawing) { padding, picture, rule, *seeds, *storage, lines };
  return dt_parallel (control, n_workers, dt_count_pieces (height, DT_BAND_ROWS), draw_band,
                      &drawing, error);
}
