#include "strengths.h"

#include "core/include/dt-map.h"
#include "core/include/dt-work.h"

#include <string.h>

/* Rows are skipped so that about this many pixels of the shape are looked at. */
#define SURVEYED_PIXELS 200000

/* A flat area must be this strong to count as an ink, and be met this many times. */
#define VISIBLE_STRENGTH 12
#define MIN_INK_COUNT 3

gsize
dt_strengths_count (const DtStrengths *self, int first, int last)
{
  gsize count = 0;

  for (int value = MAX (first, 0); value <= MIN (last, 255); value++)
    count += self->counts[value];

  return count;
}

/* Whether the three pixels from @at, and the middle one's neighbors two rows up and down, are
 * alike. */
static gboolean
is_flat (const guint8 *at, gssize stride)
{
  const guint8 others[] = { at[0], at[2], at[1 - 2 * stride], at[1 + 2 * stride] };

  for (gsize i = 0; i < G_N_ELEMENTS (others); i++)
    if (ABS (others[i] - at[1]) > 2 + at[1] / 32)
      return FALSE;

  return TRUE;
}

DtEdges
dt_strengths_survey_edges (const DtStrengths *self)
{
  int step = (int) MIN (dt_strengths_count (self, 1, 255) / SURVEYED_PIXELS + 1, 61);
  gsize inks[256] = { 0 };
  gsize n_edges = 0, n_ramps = 0, n_inks = 0;
  DtEdges edges = { 0 };

  for (int y = 0; y < self->n_rows; y += step)
    {
      const guint8 *row = self->values + (gsize) y * self->width;
      gboolean has_room = y >= 2 && y + 2 < self->n_rows;

      /* Rows of nothing but background are common, and are passed over quickly. */
      if (memcmp (row, row + 1, self->width - 1) == 0)
        continue;

      for (int x = 1; x + 1 < self->width; x++)
        if (row[x] > 0 && (row[x - 1] == 0) != (row[x + 1] == 0))
          {
            n_edges++;
            n_ramps += row[x] < MAX (row[x - 1], row[x + 1]);
            if (row[x - 1] == 0 && has_room && x + 4 < self->width &&
                is_flat (row + x + 2, self->width))
              inks[row[x + 3]]++;
          }
    }

  /* Where two labels touch at the edge, one of them looks like a ramp. */
  edges.are_hard = n_ramps <= n_edges / 12;
  for (int ink = VISIBLE_STRENGTH; ink < 256 && edges.weakest_ink == 0; ink++)
    if ((n_inks += inks[ink]) >= MIN_INK_COUNT)
      edges.weakest_ink = ink;

  return edges;
}

/* Returns the strength that this @share of the pixels from @first to @last do not exceed. */
static int
find_quantile (const DtStrengths *self, int first, int last, double share)
{
  double wanted = share * (double) dt_strengths_count (self, first, last);

  while (first < last && wanted > (double) self->counts[first])
    wanted -= (double) self->counts[first++];

  return first;
}

/* Returns the level that parts the histogram in two classes of the least variance (Otsu 1979). */
static int
find_first_level (const DtStrengths *self)
{
  double n = (double) dt_strengths_count (self, 0, 255);
  double sum = 0, n_below = 0, sum_below = 0, best = 0;
  int best_level = 1;

  for (int value = 0; value < 256; value++)
    sum += value * (double) self->counts[value];

  for (int level = 1; level < 256; level++)
    {
      double gap;

      n_below += (double) self->counts[level - 1];
      sum_below += (level - 1) * (double) self->counts[level - 1];
      gap = sum * n_below - sum_below * n;
      if (n_below > 0 && n_below < n && gap * gap / (n_below * (n - n_below)) > best)
        {
          best = gap * gap / (n_below * (n - n_below));
          best_level = level;
        }
    }

  return best_level;
}

/* The level moves to halfway between the two classes until it settles (Ridler and Calvard 1978). */
void
dt_strengths_find_level (const DtStrengths *self, double noise, gboolean is_grainy, int *level,
                         int *ink)
{
  int strongest = find_quantile (self, 1, 255, 1);

  /* A little text on much paper would leave Otsu's level in the middle of the grain. */
  *level = MIN (MAX (find_first_level (self), is_grainy ? (int) (4 * noise) : 0), strongest);
  for (int turn = 0; turn < 10; turn++)
    {
      int median = find_quantile (self, *level, 255, 0.5);
      int paper = is_grainy ? 0 : find_quantile (self, 0, *level - 1, 0.5);

      /* In clean artwork the weaker pixels are only partly covered, so the ink is near the top. */
      *ink = noise < median / 40.0 ? find_quantile (self, *level, 255, 0.9) : median;
      *level = MIN ((paper + *ink) / 2 + 1, *ink);
    }
}

/* Changes a row, given the least and the largest strength among each pixel's eight neighbors. */
typedef void (*RowFunc) (guint8 *row, const guint8 *lowest, const guint8 *highest, int n, int level,
                         int ink);

typedef struct
{
  DtStrengths *strengths;
  const guint8 *before; /* a copy of the values */
  guint8 *scratch;      /* two rows for each worker */
  RowFunc func;
  int level;
  int ink;
} Filter;

static void
filter_band (int band, int worker, gpointer data)
{
  const Filter *filter = data;
  int width = filter->strengths->width;
  int n_rows = filter->strengths->n_rows;
  guint8 *restrict lowest = filter->scratch + (gsize) 2 * worker * width;
  guint8 *restrict highest = lowest + width;

  for (int y = band * DT_BAND_ROWS; y < MIN ((band + 1) * DT_BAND_ROWS, n_rows); y++)
    {
      memset (lowest, 255, width);
      memset (highest, 0, width);
      for (int j = MAX (y - 1, 0); j <= MIN (y + 1, n_rows - 1); j++)
        for (int dx = -1; dx <= 1; dx += j == y ? 2 : 1)
          {
            const guint8 *row = filter->before + (gsize) j * width;

            for (int x = MAX (-dx, 0); x < width - MAX (dx, 0); x++)
              {
                lowest[x] = MIN (lowest[x], row[x + dx]);
                highest[x] = MAX (highest[x], row[x + dx]);
              }
          }

      filter->func (filter->strengths->values + (gsize) y * width, lowest, highest, width,
                    filter->level, filter->ink);
    }
}

static gboolean
filter_rows (DtStrengths *self, RowFunc func, int level, int ink, const DtControl *control,
             GError **error)
{
  gsize n = (gsize) self->width * self->n_rows;
  int n_workers = dt_count_workers (control, n);
  g_autofree guint8 *before = dt_alloc (n + (gsize) 2 * n_workers * self->width, 1, error);

  return before &&
         dt_parallel (
           control, n_workers, dt_count_pieces (self->n_rows, DT_BAND_ROWS), filter_band,
           &(Filter) { self, memcpy (before, self->values, n), before + n, func, level, ink },
           error);
}

/* A pixel that has background beside it is on the edge, and its strongest neighbor is its ink. */
static void
equalize_row (guint8 *row, const guint8 *lowest, const guint8 *highest, int n, int level, int ink)
{
  for (int x = 0; x < n; x++)
    if (row[x] > 0)
      {
        int own_ink = MAX (MAX (highest[x], row[x]), ink);

        row[x] = MIN (lowest[x], row[x]) >= level ? 255 : (row[x] * 255 + own_ink / 2) / own_ink;
      }
}

gboolean
dt_strengths_equalize (DtStrengths *self, int weakest_ink, const DtControl *control, GError **error)
{
  return filter_rows (self, equalize_row, weakest_ink / 2 + 1, weakest_ink, control, error);
}

/* A lone pixel that is as strong as the ink, or as weak as the paper, is meant to be there. */
static void
despeckle_row (guint8 *row, const guint8 *lowest, const guint8 *highest, int n, int level, int ink)
{
  for (int x = 0; x < n; x++)
    if (row[x] >= level && highest[x] < level && row[x] < ink)
      row[x] = highest[x];
    else if (row[x] < level && lowest[x] >= level && row[x] > ink / 8)
      row[x] = lowest[x];
}

gboolean
dt_strengths_despeckle (DtStrengths *self, int level, int ink, const DtControl *control,
                        GError **error)
{
  return filter_rows (self, despeckle_row, level, ink, control, error);
}
