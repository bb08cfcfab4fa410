/* What the files of the Relief job share. */

#pragma once

#include "plugins/common/job.h"

/* The numbers of these enums are stored in users' files. */

typedef enum
{
  DT_PROFILE_ROUND,
  DT_PROFILE_FLAT,
  DT_PROFILE_SMOOTH,
  DT_PROFILE_COVE,
} DtProfile;

typedef enum
{
  DT_RELIEF_SHADED,
  DT_RELIEF_HEIGHT,
  DT_RELIEF_NORMALS,
} DtReliefStyle;

typedef struct
{
  DtSettings shared;
  double width;
  double height;
  DtProfile profile;
  DtReliefStyle style;
  double azimuth;
  double elevation;
  gboolean flip_y;
} DtReliefSettings;

/* The surface that rises from the edge of a shape. */
typedef struct
{
  float *distance; /* signed, with a margin */
  gsize stride;
  DtProfile profile;
  float width; /* of the slope; these two are never 0 */
  float height;
} DtSurface;

gboolean dt_surface_init (DtSurface *surface, DtRun *run, const DtPicture *coverage,
                          GError **error);
void dt_surface_clear (DtSurface *surface);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (DtSurface, dt_surface_clear)

/* Slopes are smoothed over this many pixels to each side. */
#define DT_SLOPE_REACH 3

/* The unit vectors toward the inside, for a piece of a band of rows. */
typedef struct
{
  float x[DT_BAND_ROWS + 2 * DT_SLOPE_REACH][DT_LONGEST_SPAN];
  float y[DT_BAND_ROWS + 2 * DT_SLOPE_REACH][DT_LONGEST_SPAN];
} DtDirections;

/* One row of such a piece. */
typedef struct
{
  float share[DT_LONGEST_SPAN];     /* of each pixel that is inside */
  float normal[3][DT_LONGEST_SPAN]; /* of that share; y points down, and z at the viewer */
} DtNormals;

/* Each of these takes a piece or a row that is at most DT_LONGEST_SPAN wide. */

/* Whether no pixel of the piece lies on the slope. */
gboolean dt_surface_is_level (const DtSurface *surface, const GeglRectangle *piece);

void dt_surface_find_directions (const DtSurface *surface, const GeglRectangle *piece,
                                 DtDirections *directions);

/* Gives the normals in the piece's row @row. */
void dt_surface_get_normals (const DtSurface *surface, const GeglRectangle *piece,
                             const DtDirections *directions, int row, DtNormals *normals);

/* Gives heights from 0 to 1. */
void dt_surface_get_heights (const DtSurface *surface, int x, int y, int n, float *heights);

gboolean dt_relief_draw (DtRun *run, const DtTarget *target, GError **error);
