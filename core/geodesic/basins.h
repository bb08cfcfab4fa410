/* Cuts the paper between lines into basins, and lists the borders between parts of a picture. */

#pragma once

#include "core/base/array.h"

typedef struct
{
  int width;
  int height;
  float *radius;   /* of each pixel: the distance to the nearest line, or to the picture's side */
  guint32 *labels; /* from 0 */
  guint32 count;
} DtBasins;

/* A basin is all the pixels from which the radius rises to one peak. A pixel of a line belongs to
 * the basin of the nearest paper. @basins must be all zero, and be cleared even after a failure. */
gboolean dt_basins_init (DtBasins *basins, const DtPicture *lines, const DtControl *control,
                         GError **error);
void dt_basins_clear (DtBasins *basins);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (DtBasins, dt_basins_clear)

typedef struct
{
  guint32 sides[2]; /* the two labels, the lower first */
  float opening;    /* the largest radius on the border; 0 if all of it lies under lines */
  guint32 length;
} DtBasinBorder;

/* Lists the borders between the labels: the widest openings first, and then the longest borders. A
 * border may be listed in several parts. */
gboolean dt_basins_list_borders (const DtBasins *basins, const DtControl *control, DtArray *borders,
                                 GError **error);
