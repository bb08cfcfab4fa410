/* The colors of a pen in linear light, by the distance from the edge. */

#pragma once

#include "pen.h"

/* Linear RGBA. */
typedef struct
{
  float channels[4];
} DtLight;

typedef struct
{
  DtLight *lights; /* evenly spaced, with one to spare at the end */
  float first;     /* the distance of the first */
  float per_pixel;
  float last; /* the index of the last */
} DtPenInk;

/* The pen's colors are in the format @given, and the lights in the color space of the @target. */
gboolean dt_ink_init (DtPenInk *ink, const DtPen *pen, const Babl *given, const Babl *target,
                      GError **error);

static inline void
dt_ink_clear (DtPenInk *ink)
{
  g_free (ink->lights);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (DtPenInk, dt_ink_clear)

static inline DtLight
dt_ink_get (const DtPenInk *ink, float distance)
{
  float place = CLAMP ((distance - ink->first) * ink->per_pixel, 0, ink->last);
  const DtLight *before = ink->lights + (int) place;
  DtLight light;

  for (int c = 0; c < 4; c++)
    light.channels[c] = before->channels[c] + (before[1].channels[c] - before->channels[c]) *
                                                (place - (float) (int) place);

  return light;
}
