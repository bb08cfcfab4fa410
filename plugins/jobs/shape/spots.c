/* Not every small hole is a highlight. Three coins that touch enclose one too, and filling it would
 * join them. So the shape is split a second time, with its small holes filled, and they count as
 * highlights only if the pieces are then both fewer and rounder. A volume needs no such trial,
 * because the gaps between touching balls are open. */

#include "spots.h"

#include "core/region/holes.h"
#include "plugins/common/shared-settings.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* A small hole has at most this share of a typical piece's area. */
#define SMALL_SHARE 0.1

/* The pieces count as rounder if their raggedness falls to this share. */
#define ROUNDER 0.98

typedef struct
{
  double typical_area; /* the mean over the pixels, so that specks hardly count */
  double raggedness;   /* the sum of the squared perimeters, divided by the whole area */
} Pieces;

static gboolean
measure_pieces (const DtShape *shape, const guint32 *labels, guint32 count, Pieces *pieces,
                GError **error)
{
  g_autofree struct
  {
    gsize area;
    gsize perimeter;
  } *sums = dt_alloc_zeroed (count + 1, sizeof *sums, error);
  int width = shape->picture.width, height = shape->picture.height * shape->depth;
  double area = 0, areas = 0, perimeters = 0;

  if (!sums)
    return FALSE;

  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++, labels++)
      if (*labels)
        {
          sums[*labels].area++;
          sums[*labels].perimeter +=
            (x == 0 || labels[-1] != *labels) + (x == width - 1 || labels[1] != *labels) +
            (y == 0 || labels[-width] != *labels) + (y == height - 1 || labels[width] != *labels);
        }

  for (guint32 i = 1; i <= count; i++)
    {
      area += (double) sums[i].area;
      areas += (double) sums[i].area * (double) sums[i].area;
      perimeters += (double) sums[i].perimeter * (double) sums[i].perimeter;
    }

  *pieces = (Pieces) { areas / area, perimeters / area };
  return TRUE;
}

static void
tell_of_filling (DtRun *run, int max_area)
{
  dt_notice_add_decision (&run->notice, _ ("Holes of up to %d pixels were filled."), max_area);
}

gboolean
dt_check_for_spots (DtRun *run, const DtShape *shape, double depth, gboolean is_photograph,
                    guint32 *labels, guint32 *count, GError **error)
{
  const DtPicture *picture = &shape->picture;
  gsize n = (gsize) picture->width * picture->height * shape->depth;
  DtControl filling = dt_run_next_step (run, 0.2);
  g_autofree guint8 *pixels = NULL;
  g_autofree guint32 *others = NULL;
  DtShape filled = *shape;

  /* In the crease between two balls, the background hangs together only by the voxels' corners. */
  DtConnectivity connectivity =
    shape->depth > 1 ? DT_CONNECTIVITY_4 : dt_reading_get_connectivity (&run->settings->reading);
  Pieces before, after;
  guint32 count_after;
  gsize n_filled;
  int max_area;

  /* Labels say what the objects are, and a user who fills holes has thought of them. */
  if (*count < 2 || shape->labels || run->settings->reading.max_hole_area > 0)
    return TRUE;

  if (!measure_pieces (shape, labels, *count, &before, error) || !(pixels = dt_alloc (n, 1, error)))
    return FALSE;

  max_area = (int) (SMALL_SHARE * before.typical_area);
  filled.picture.pixels = memcpy (pixels, picture->pixels, n);
  filled.control = dt_run_next_step (run, 0.6);
  if (!dt_fill_small_holes (&(DtBinaryShape) { filled.picture, shape->depth, NULL, connectivity },
                            max_area, &filling, &n_filled, error))
    return FALSE;
  if (n_filled == 0)
    return TRUE;

  if (shape->depth > 1 && !is_photograph)
    {
      dt_notice_add_doubt (&run->notice,
                           _ ("The shape has small holes, which can make objects fall apart. To "
                              "fill them, set {max-hole-area} to {max-hole-area=%d}."),
                           max_area);
      return TRUE;
    }
  if (shape->depth > 1)
    {
      tell_of_filling (run, max_area);
      return dt_shape_split (&filled, depth, labels, count, error);
    }

  if (!(others = dt_alloc (n, sizeof *others, error)) ||
      !dt_shape_split (&filled, depth, others, &count_after, error) ||
      !measure_pieces (shape, others, count_after, &after, error))
    return FALSE;
  if (count_after >= *count || after.raggedness >= ROUNDER * before.raggedness)
    return TRUE;

  if (is_photograph)
    {
      tell_of_filling (run, max_area);
      memcpy (labels, others, n * sizeof *labels);
      *count = count_after;
      return TRUE;
    }

  dt_notice_add_doubt (&run->notice,
                       _ ("Small holes make objects fall apart. Without them, the count would be "
                          "%.0f. To fill them, set {max-hole-area} to {max-hole-area=%d}."),
                       (double) count_after, max_area);
  return TRUE;
}
