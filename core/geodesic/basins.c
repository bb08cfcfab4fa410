/* This watershed never sorts the pixels, which would take too long on a whole page. Each pixel only
 * points to its steepest neighbor uphill, and the pointers are followed. */

#include "basins.h"

#include "core/region/neighborhood.h"

#include <stdlib.h>

/* With this bit, an item is the label of a basin, and no longer the index of a pixel. */
#define LABELED (1u << 31)

/* The borders that were met last are found again through a table of this many bits. */
#define TABLE_BITS 16

/* Of equal neighbors only the earlier ones count as higher, so no pointers form a circle. */
static guint32
find_uphill (const DtBasins *self, int x, int y)
{
  guint32 own = (guint32) y * self->width + x, best = own;
  const float *radius = self->radius + own;
  float steepest = -1;

  for (int i = 0; i < 8; i++)
    {
      int dx = DT_STEP_X[i], dy = DT_STEP_Y[i], offset = dy * self->width + dx;
      float slope;

      /* Beside a line or a side, a step may leave the picture or slip between two corners. */
      if (*radius <= 1 &&
          ((guint) (x + dx) >= (guint) self->width || (guint) (y + dy) >= (guint) self->height ||
           (i % 2 && radius[dx] == 0 && radius[offset - dx] == 0)))
        continue;

      slope = (radius[offset] - *radius) * (i % 2 ? (float) (1 / G_SQRT2) : 1);
      if (slope > steepest && (slope > 0 || (slope == 0 && offset < 0)))
        {
          steepest = slope;
          best = own + offset;
        }
    }

  return best;
}

static void
point_band (DtReader *to_paper, int first, int n_rows, int worker, gpointer data)
{
  const DtBasins *self = data;

  for (int y = first; y < first + n_rows; y++)
    {
      const DtPoint *nearest = dt_reader_read (to_paper, y)->nearest;
      gsize start = (gsize) y * self->width;

      for (int x = 0; x < self->width; x++)
        self->labels[start + x] = self->radius[start + x] > 0 ? find_uphill (self, x, y)
                                  : nearest[x].x == DT_NOWHERE
                                    ? 0
                                    : (guint32) nearest[x].y * self->width + nearest[x].x;
    }
}

static gboolean
point_uphill (DtBasins *self, const DtPicture *lines, const DtControl *control, GError **error)
{
  gsize n = dt_picture_area (lines);
  g_autofree guint8 *paper = dt_alloc (n, 1, error);
  DtControl pointing = dt_control_part (control, 0.3, 1);
  DtOptions options = dt_options_default ();
  g_autoptr (DtMap) map = NULL;

  options.outside = DT_OUTSIDE_FEATURE;
  options.control = dt_control_part (control, 0, 0.2);
  if (!paper || !dt_distance (lines, &options, self->radius, error))
    return FALSE;

  for (gsize i = 0; i < n; i++)
    paper[i] = self->radius[i] > 0;

  options.outside = DT_OUTSIDE_IGNORE;
  options.control = dt_control_part (control, 0.2, 0.3);
  map = dt_map_new (&(DtPicture) { paper, self->width, self->height, self->width }, &options,
                    DT_MAP_NEAREST, error);
  return map && dt_map_for_bands (map, &pointing, point_band, self, error);
}

gboolean
dt_basins_init (DtBasins *self, const DtPicture *lines, const DtControl *control, GError **error)
{
  gsize n = dt_picture_area (lines);
  guint32 *labels;

  *self = (DtBasins) { lines->width, lines->height };
  if (!(self->radius = dt_alloc (n, sizeof (float), error)) ||
      !(labels = self->labels = dt_alloc (n, sizeof *labels, error)) ||
      !point_uphill (self, lines, control, error))
    return FALSE;

  for (gsize i = 0; i < n; i++)
    {
      guint32 end = i, label;

      while (!(labels[end] & LABELED) && labels[end] != end)
        end = labels[end];
      label = labels[end] = labels[end] == end ? LABELED | self->count++ : labels[end];
      for (guint32 at = i, next; at != end; at = next)
        {
          next = labels[at];
          labels[at] = label;
        }
    }

  for (gsize i = 0; i < n; i++)
    labels[i] &= ~LABELED;

  return TRUE;
}

void
dt_basins_clear (DtBasins *self)
{
  g_free (self->radius);
  g_free (self->labels);
}

static gboolean
add_to_border (const DtBasins *self, gsize a, gsize b, guint32 *table, DtArray *borders,
               GError **error)
{
  DtBasinBorder part = { { MIN (self->labels[a], self->labels[b]),
                           MAX (self->labels[a], self->labels[b]) },
                         MIN (self->radius[a], self->radius[b]),
                         1 };
  guint32 *slot =
    &table[(part.sides[0] * 0x9e3779b9u + part.sides[1] * 0x85ebca6bu) >> (32 - TABLE_BITS)];
  DtBasinBorder *known =
    *slot < borders->n ? &dt_array_index (borders, DtBasinBorder, *slot) : NULL;

  if (!known || memcmp (known->sides, part.sides, sizeof part.sides) != 0)
    {
      *slot = borders->n;
      return dt_array_append (borders, &part, sizeof part, error);
    }

  known->opening = MAX (known->opening, part.opening);
  known->length++;
  return TRUE;
}

static int
compare_borders (const void *first, const void *second)
{
  const DtBasinBorder *a = first, *b = second;

  if (a->opening != b->opening)
    return a->opening > b->opening ? -1 : 1;
  if (a->length != b->length)
    return a->length > b->length ? -1 : 1;

  return a->sides[0] != b->sides[0] ? (a->sides[0] > b->sides[0] ? 1 : -1)
                                    : (a->sides[1] > b->sides[1]) - (a->sides[1] < b->sides[1]);
}

gboolean
dt_basins_list_borders (const DtBasins *self, const DtControl *control, DtArray *borders,
                        GError **error)
{
  g_autofree guint32 *table = dt_alloc_zeroed (1 << TABLE_BITS, sizeof *table, error);
  const guint32 *labels = self->labels;
  gsize width = self->width;

  borders->n = 0;
  for (int y = 0; table && y < self->height; y++)
    {
      if (y % DT_BAND_ROWS == 0 && !dt_control_report (control, (double) y / self->height, error))
        return FALSE;

      for (gsize start = y * width, i = start; i < start + width; i++)
        if ((i > start && labels[i] != labels[i - 1] &&
             !add_to_border (self, i, i - 1, table, borders, error)) ||
            (y > 0 && labels[i] != labels[i - width] &&
             !add_to_border (self, i, i - width, table, borders, error)))
          return FALSE;
    }

  if (borders->n > 0)
    qsort (borders->items, borders->n, sizeof (DtBasinBorder), compare_borders);
  return table != NULL;
}
