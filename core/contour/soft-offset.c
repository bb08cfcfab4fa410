#include "soft-offset.h"

#include "core/base/base.h"

/* A feathered mask has this many pixels on ramps for each pixel on its edge or in grain. */
#define LEAST_RAMP 6

typedef struct
{
  float *from;
  float *to;
  float *rows; /* one for each worker, with a pixel more at each end */
  int width;
  int height;
  int radius;
  float sign;   /* -1 turns the dilation into an erosion */
  float beyond; /* the level outside the picture, times the sign */
  gboolean wraps_x;
  gboolean wraps_y;
} Dilation;

gboolean
dt_levels_are_feathered (const float *levels, int width, int height)
{
  gsize n = (gsize) width * height, n_ramp = 0, n_other = 0;
  float least = 1, most = 0;

  for (gsize i = width; i + width < n; i++)
    {
      float own = levels[i];
      float along = (levels[i + 1] - own) * (own - levels[i - 1]);
      float down = (levels[i + width] - own) * (own - levels[i - width]);

      n_ramp += along > 0 || down > 0;
      n_other += along < 0 || down < 0 || (own < 0.5f) != (levels[i - 1] < 0.5f) ||
                 (own < 0.5f) != (levels[i - width] < 0.5f);
      least = MIN (least, own);
      most = MAX (most, own);
    }

  return fabsf (least) < 0.01f && fabsf (most - 1) < 0.01f && n_ramp > LEAST_RAMP * n_other;
}

static void
take_row (const Dilation *self, int y, float *restrict result)
{
  const Dilation own = *self;

  if (own.wraps_y && own.height > 0)
    y = dt_wrap (y, own.height);

  if (y < 0 || y >= own.height)
    for (int x = 0; x < own.width; x++)
      result[x] = MAX (result[x], own.beyond);
  else
    for (int x = 0; x < own.width; x++)
      result[x] = MAX (result[x], own.from[(gsize) y * own.width + x] * own.sign);
}

static void
widen_row (const Dilation *self, float *restrict copy, float *restrict result)
{
  int width = self->width;

  memcpy (copy + 1, result, width * sizeof *result);
  copy[0] = self->wraps_x ? result[width - 1] : self->beyond;
  copy[width + 1] = self->wraps_x ? result[0] : self->beyond;
  for (int x = 0; x < width; x++)
    result[x] = MAX (MAX (copy[x], copy[x + 1]), copy[x + 2]);
}

/* The rows of the disc are taken from its middle outward. Whatever is in the result already widens
 * with it, so that each row ends up as wide as the disc is there. */
static void
dilate_row (int y, int worker, gpointer data)
{
  const Dilation *self = data;
  float *result = self->to + (gsize) y * self->width;
  float *copy = self->rows + (gsize) worker * (self->width + 2);
  int last = MIN (self->radius, self->height), reach = MIN (self->radius, self->width);

  for (int x = 0; x < self->width; x++)
    result[x] = -INFINITY;

  for (int dy = 0; dy <= last; dy++)
    {
      int next = dy < last ? (int) sqrt (pow (self->radius + 0.25, 2) - pow (dy + 1, 2)) : 0;

      take_row (self, y - dy, result);
      take_row (self, y + dy, result);
      for (; reach > next; reach--)
        widen_row (self, copy, result);
    }

  for (int x = 0; x < self->width; x++)
    result[x] *= self->sign;
}

gboolean
dt_offset_levels (float *levels, int width, int height, gboolean is_light,
                  const DtOffsetOptions *options, GError **error)
{
  double moves[] = { options->amount + options->close, -options->close - options->round,
                     options->round };
  gsize n = (gsize) width * height;
  int n_workers = dt_count_workers (&options->control, n);
  g_autofree float *memory = dt_alloc (n + n_workers * (width + 2ul), sizeof (float), error);
  DtOutside outside = options->outside;
  Dilation self = {
    levels,
    memory,
    memory ? memory + n : NULL,
    width,
    height,
    .wraps_x = dt_wraps_x (outside),
    .wraps_y = dt_wraps_y (outside),
  };

  for (int i = 0; memory && i < (int) G_N_ELEMENTS (moves); i++)
    {
      DtControl part = dt_control_part (&options->control, i / 3.0, (i + 1) / 3.0);
      float level_outside = (outside == DT_OUTSIDE_FEATURE) == is_light;

      self.radius = (int) round (fabs (moves[i]));
      self.sign = (moves[i] > 0) == is_light ? 1 : -1;

      /* The first move may have grown the shape beyond the picture, where its levels are not kept.
       * The later moves then ignore the outside, or they would eat into the shape from there. */
      self.beyond = i > 0 && moves[0] > 0 ? -INFINITY : level_outside * self.sign;
      if (!dt_parallel (&part, n_workers, height, dilate_row, &self, error))
        return FALSE;
      memcpy (levels, self.to, n * sizeof *levels);
    }

  return memory != NULL;
}
