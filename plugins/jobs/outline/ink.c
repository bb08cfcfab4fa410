/* Makes a table of the pen's colors by distance. Each entry is the mean over the width of a pixel,
 * so that a sudden change of color is anti-aliased too. */

#include "ink.h"

#define MOST_LIGHTS 16384
#define N_SAMPLES 16

static DtLight
average (const DtPen *pen, double distance, const Babl *to_light)
{
  double low = MAX (distance - 0.5, pen->from), high = MIN (distance + 0.5, pen->to);
  double colors[N_SAMPLES][4];
  DtLight samples[N_SAMPLES], sum = { { 0 } };

  for (int i = 0; i < N_SAMPLES; i++)
    {
      double at =
        CLAMP (low + (high - low) * (i + 0.5) / N_SAMPLES, pen->from + 1e-6, pen->to - 1e-6);
      double turns = pen->period != 0 ? (at - pen->start) / pen->period : 0;

      dt_color_list_mix (pen->colors, turns - floor (turns), colors[i]);
    }

  babl_process (to_light, colors, samples, N_SAMPLES);
  for (const DtLight *sample = samples; sample < samples + N_SAMPLES; sample++)
    for (int c = 0; c < 4; c++)
      sum.channels[c] += (sample->channels[3] + 1e-12f) * (c < 3 ? sample->channels[c] : 1);
  for (int c = 0; c < 4; c++)
    sum.channels[c] /= c < 3 ? sum.channels[3] : N_SAMPLES;

  sum.channels[3] = sum.channels[3] < 1e-9f ? 0 : sum.channels[3];
  return sum;
}

gboolean
dt_ink_init (DtPenInk *self, const DtPen *pen, const Babl *given, const Babl *target,
             GError **error)
{
  const Babl *to_light = babl_fish (given, babl_format_with_space ("RGBA float", target));
  double span = pen->to - pen->from + 1;
  int last = pen->color ? 0 : (int) MIN (span * N_SAMPLES, MOST_LIGHTS);

  *self = (DtPenInk) { dt_alloc (last + 2, sizeof (DtLight), error), (float) (pen->from - 0.5),
                       (float) (last / span), (float) last };
  for (int i = 0; self->lights && i <= last + 1; i++)
    if (pen->color)
      babl_process (to_light, pen->color, &self->lights[i], 1);
    else
      self->lights[i] = average (pen, pen->from - 0.5 + i * span / last, to_light);

  return self->lights != NULL;
}
