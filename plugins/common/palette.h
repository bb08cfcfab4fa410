/* The colors of maps. All are sRGB. The ramps can be read with any kind of color blindness. The
 * colors of Voronoi tiles need not be, because only their borders matter. */

#pragma once

#include <glib.h>

/* The format "R'G'B'A u8". */
typedef struct
{
  guint8 red;
  guint8 green;
  guint8 blue;
  guint8 alpha;
} DtColor;

/* For @level from 0 to 1. The plain ramp gets lighter all the way; the diverging one runs from
 * blue through white at 0.5 to orange. */
DtColor dt_ramp_color (double level, gboolean diverging);

/* A color for a Voronoi site, unlike those of nearby numbers, and never black or white. */
DtColor dt_site_color (guint32 site);

static inline DtColor
dt_color_darken (DtColor color, float factor)
{
  return (DtColor) { color.red * factor, color.green * factor, color.blue * factor, color.alpha };
}

/* Returns the opaque color that lies this @share of the way between two. */
DtColor dt_color_blend (DtColor from, DtColor to, double share);
