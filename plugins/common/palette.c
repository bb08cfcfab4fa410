#include "palette.h"

/* The ramps pass through these, at equal steps. */
static const DtColor plain_stops[] = {
  { 16, 12, 56 },    { 38, 54, 124 },  { 30, 102, 148 },  { 38, 146, 146 },
  { 104, 186, 124 }, { 196, 216, 98 }, { 255, 244, 168 },
};

static const DtColor diverging_stops[] = {
  { 14, 48, 108 },   { 48, 116, 186 }, { 150, 194, 226 }, { 247, 247, 247 },
  { 248, 190, 116 }, { 208, 104, 24 }, { 112, 44, 6 },
};

G_STATIC_ASSERT (sizeof plain_stops == sizeof diverging_stops);

static guint8
mix (guint8 from, guint8 to, double share)
{
  return (guint8) (from + (to - from) * share + 0.5);
}

DtColor
dt_color_blend (DtColor from, DtColor to, double share)
{
  return (DtColor) { mix (from.red, to.red, share), mix (from.green, to.green, share),
                     mix (from.blue, to.blue, share), 255 };
}

DtColor
dt_ramp_color (double level, gboolean diverging)
{
  int n_steps = G_N_ELEMENTS (plain_stops) - 1;
  double place = CLAMP (level, 0, 1) * n_steps;
  int step = MIN ((int) place, n_steps - 1);
  const DtColor *stop = (diverging ? diverging_stops : plain_stops) + step;

  return dt_color_blend (stop[0], stop[1], place - step);
}

/* A wave that rises from 0 to 255 and falls back as @phase goes through all 32-bit numbers. */
static int
wave (guint32 phase)
{
  return ABS ((int) (phase >> 23) * 2 - 511) / 2;
}

/* From one site to the next, hue, brightness and saturation each advance by an irrational share of
 * their range. So sites with nearby numbers never get nearly the same color. */
DtColor
dt_site_color (guint32 site)
{
  guint32 hue = site * 0x9e3779b9u;
  int top = 150 + (int) (site * 0xc13fa9a9u >> 24) * 100 / 255;
  int depth = top * (90 + (int) (site * 0x6a09e667u >> 26)) / 255;

  return (DtColor) { top - depth * wave (hue) / 255, top - depth * wave (hue + 0x55555555u) / 255,
                     top - depth * wave (hue + 0xaaaaaaaau) / 255, 255 };
}
