/* Builds the pyramid of a scene. It draws the scene's border with a margin around it, measures the
 * distance to that border, and rounds the distances down to bytes. Each coarser level then takes
 * the least of four squares of the level below. */

#include "pyramid.h"

#define TOP_SIDE (1 << (DT_PYRAMID_LEVELS - 1))

/* With finer steps, a byte could not hold the distances that coarse levels have to tell apart. */
#define FINEST_STEPS 8

typedef struct
{
  DtPyramid *pyramid;
  int level;
} Building;

static void
round_row (int y, int worker, gpointer data)
{
  const DtPyramid *self = ((Building *) data)->pyramid;
  const float *distances = self->distances + (gsize) y * self->width;
  guint8 *restrict bytes = self->levels[0] + (gsize) y * self->width;
  float steps = self->steps;

  for (int x = 0, width = self->width; x < width; x++)
    bytes[x] = (guint8) (int) MIN (distances[x] * steps, 255);
}

/* A square is four of the level below. Those that reach beyond the margin are never asked for. */
static void
merge_row (int y, int worker, gpointer data)
{
  const DtPyramid *self = ((Building *) data)->pyramid;
  int level = ((Building *) data)->level;
  int half = 1 << (level - 1), n = self->width >> level;
  const guint8 *finer = self->levels[level - 1];

  for (int x = 0; x < 2 * half; x++)
    {
      const guint8 *upper = finer + dt_pyramid_locate (self, level - 1, x, y);
      const guint8 *lower =
        finer + dt_pyramid_locate (self, level - 1, x, MIN (y + half, self->height - 1));
      guint8 *restrict bytes = self->levels[level] + dt_pyramid_locate (self, level, x, y);

      for (gssize i = 0; i < n - 1; i++)
        bytes[i] = MIN (MIN (upper[2 * i], upper[2 * i + 1]), MIN (lower[2 * i], lower[2 * i + 1]));
      bytes[n - 1] = 0;
    }
}

/* No path is longer than the one along the two axes. */
static gboolean
find_stretch (DtPyramid *self, const DtOptions *options, GError **error)
{
  DtMask mask;

  if (!dt_mask_from_options (options, &mask, error))
    return FALSE;

  self->stretch = options->metric == DT_METRIC_EUCLIDEAN ? 1 : G_SQRT2;
  if (mask.n_steps > 0)
    self->stretch =
      hypot (mask.steps[0].weight / options->spacing_x, mask.steps[1].weight / options->spacing_y) /
      mask.divisor;

  return TRUE;
}

static gboolean
lay_out (DtPyramid *self, const DtPicture *scene, const DtTemplate *template, GError **error)
{
  double reach = template->reach * template->scales.maximum;
  int left = (int) (reach / template->pixel.x) + 2, top = (int) (reach / template->pixel.y) + 2;
  int n_tiles = dt_count_pieces (scene->width, DT_TILE_WIDTH);

  self->scene = (DtBox) { left, top, left + scene->width, top + scene->height };
  self->width = n_tiles * DT_TILE_WIDTH + (dt_count_pieces (2 * left, TOP_SIDE) + 1) * TOP_SIDE;
  self->height = scene->height + 2 * top;
  return dt_size_check (self->width, self->height, error) &&
         dt_memory_check (
           (guint64) self->width * self->height * (sizeof (float) + DT_PYRAMID_LEVELS), error);
}

gboolean
dt_pyramid_init (DtPyramid *self, const DtPicture *scene, const DtTemplate *template,
                 double tolerance, const DtOptions *options, GError **error)
{
  DtControl drawing = dt_control_part (&options->control, 0, 0.1);
  DtOptions measuring = *options;
  DtPicture border;

  self->cap = tolerance > 0 ? (float) tolerance : INFINITY;
  if (!find_stretch (self, options, error) || !lay_out (self, scene, template, error))
    return FALSE;

  /* The finest level holds the border until its distances are known. */
  if (!(self->levels[0] = dt_alloc_zeroed (self->height, self->width, error)))
    return FALSE;

  border = (DtPicture) { self->levels[0], self->width, self->height, self->width };
  measuring.control = dt_control_part (&options->control, 0.1, 1);
  if (!dt_border_draw (scene, &drawing,
                       self->levels[0] +
                         dt_pyramid_locate (self, 0, self->scene.left, self->scene.top),
                       self->width, error) ||
      !(self->distances = dt_alloc (dt_picture_area (&border), sizeof (float), error)) ||
      !dt_distance (&border, &measuring, self->distances, error))
    return FALSE;

  for (int level = 1; level < DT_PYRAMID_LEVELS; level++)
    if (!(self->levels[level] = dt_alloc (self->height, self->width, error)))
      return FALSE;

  return TRUE;
}

gboolean
dt_pyramid_focus (DtPyramid *self, double score, const DtControl *control, GError **error)
{
  float steps = FINEST_STEPS;

  while (MIN (4 * score, self->cap) * steps > DT_MOST_STEPS)
    steps /= 2;
  if (steps == self->steps)
    return TRUE;

  self->steps = steps;
  for (int level = 0; level < DT_PYRAMID_LEVELS; level++)
    if (!dt_parallel_rows (control, self->width, self->height, level > 0 ? merge_row : round_row,
                           &(Building) { self, level }, error))
      return FALSE;

  return TRUE;
}

void
dt_pyramid_clear (DtPyramid *self)
{
  g_free (self->distances);
  for (int level = 0; level < DT_PYRAMID_LEVELS; level++)
    g_free (self->levels[level]);
}
