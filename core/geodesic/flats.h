/* Flat colors for line art. */

#pragma once

#include "core/base/base.h"

/* A color is 0x01RRGGBB, and 0 is none. */
#define DT_FLAT_COLOR(red, green, blue) (1u << 24 | (guint32) (red) << 16 | (green) << 8 | (blue))

typedef struct
{
  DtPicture lines;
  double close_gaps; /* as in DtMaze */
  gsize min_area;    /* an area that has fewer pixels off the lines, and no dab, joins a neighbor */

  /* If this is NULL, the colors come from dabs. Otherwise it is asked for colors by their numbers.
   */
  guint32 (*palette) (guint32 number);
  DtControl control;

  /* These are filled in. */
  guint32 n_areas;    /* of one color each */
  guint32 n_borrowed; /* the areas that have no dab, and so have taken a neighbor's color */
} DtFlats;

/* Gives each pixel a color. For dabs, @colors has those at first. If none lies off the lines, all
 * colors become 0. */
gboolean dt_fill_flats (DtFlats *flats, guint32 *colors, GError **error);
