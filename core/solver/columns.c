#include "columns.h"

/* Threads take strips of columns, each at least this wide. */
#define NARROWEST_STRIP 256

typedef struct
{
  const DtColumns *columns;
  const DtPicture *seeds;
  int strip_width;
} Sweep;

static void
pack_word (int index, int worker, gpointer data)
{
  const Sweep *sweep = data;
  const DtPicture *seeds = sweep->seeds;
  int top = index * DT_WORD_ROWS;

  dt_kernels ()->pack_rows (dt_picture_row (seeds, top), seeds->stride,
                            MIN (DT_WORD_ROWS, seeds->height - top), seeds->width,
                            sweep->columns->words + index * sweep->columns->stride);
}

static void
sweep_strip (int strip, int worker, gpointer data)
{
  const Sweep *sweep = data;
  const DtKernels *kernels = dt_kernels ();
  int left = strip * sweep->strip_width;
  int n = MIN (sweep->strip_width, sweep->seeds->width - left);
  int last = (sweep->seeds->height - 1) / DT_WORD_ROWS;
  gsize stride = sweep->columns->stride;
  guint32 *words = sweep->columns->words + left;
  gint32 *above = sweep->columns->above + left;
  gint32 *below = sweep->columns->below + left;

  for (int x = 0; x < n; x++)
    {
      above[x] = -2 * DT_COLUMN_FAR;
      below[last * stride + x] = 2 * DT_COLUMN_FAR;
    }

  for (int i = 0; i < last; i++)
    kernels->carry_down (words + i * stride, n, i * DT_WORD_ROWS, above + i * stride,
                         above + (i + 1) * stride);

  for (int i = last; i > 0; i--)
    kernels->carry_up (words + i * stride, n, i * DT_WORD_ROWS, below + i * stride,
                       below + (i - 1) * stride);
}

gboolean
dt_columns_init (DtColumns *columns, const DtPicture *seeds, const DtControl *control,
                 GError **error)
{
  int n_workers = dt_count_workers (control, dt_picture_area (seeds));
  Sweep sweep = { columns, seeds,
                  NARROWEST_STRIP * dt_count_pieces (seeds->width, n_workers * NARROWEST_STRIP) };
  DtControl packing = dt_control_part (control, 0, 0.7);
  DtControl sweeping = dt_control_part (control, 0.7, 1);
  int n_words = dt_count_pieces (seeds->height, DT_WORD_ROWS);
  gsize size;

  columns->stride = dt_align_size (seeds->width * sizeof (gint32)) / sizeof (gint32);
  size = columns->stride * n_words;
  if (!(columns->block = dt_alloc (3 * size + DT_ALIGNMENT, sizeof (gint32), error)))
    return FALSE;

  columns->words = dt_align (columns->block);
  columns->above = (gint32 *) columns->words + size;
  columns->below = columns->above + size;
  return dt_parallel (&packing, n_workers, n_words, pack_word, &sweep, error) &&
         dt_parallel (&sweeping, n_workers, dt_count_pieces (seeds->width, sweep.strip_width),
                      sweep_strip, &sweep, error);
}

void
dt_columns_clear (DtColumns *columns)
{
  g_clear_pointer (&columns->block, g_free);
}

DtWordRow
dt_columns_word (const DtColumns *columns, int y)
{
  gsize start = y / DT_WORD_ROWS * columns->stride;

  return (DtWordRow) { y - y % DT_WORD_ROWS, columns->words + start, columns->above + start,
                       columns->below + start };
}

int
dt_columns_next (const DtColumns *columns, int x, int y)
{
  gsize word = y / DT_WORD_ROWS * columns->stride + x;
  guint32 lower = columns->words[word] >> y % DT_WORD_ROWS;

  return lower ? y + __builtin_ctz (lower) : columns->below[word];
}
