/* The surface that rises from the edge of a shape, as a bevel does. */

#pragma once

#include "core/base/box.h"
#include "core/base/spans.h"
#include "core/include/dt-map.h"
#include "core/include/dt-region.h"

/* The numbers of this enum are stored in users' files. */
typedef enum
{
  DT_PROFILE_ROUND,
  DT_PROFILE_FLAT,
  DT_PROFILE_SMOOTH,
  DT_PROFILE_COVE,
  DT_PROFILE_PILLOW,
} DtProfile;

typedef struct
{
  DtProfile profile;
  double width;        /* of the slope; at 0 it goes up to the deepest pixel */
  double height;       /* at 0 the slope is as high as it is wide */
  double smoothness;   /* the σ with which ridges are rounded */
  gboolean per_object; /* a width of 0 goes up to the deepest pixel of each connected component */
  DtConnectivity connectivity;
  DtOutside outside;
} DtSurfaceOptions;

typedef struct
{
  DtSurfaceOptions options;
  DtPoint size;
  int margin;
  gsize stride;
  float *distance; /* signed, with that margin */
  float *widths;   /* for each pixel, if the objects have their own; or NULL */
  float *squares;  /* of a pillow's heights (see pillow.h), or NULL */
  float width;     /* of the widest slope, or a pillow's own height; these two are never 0 */
  float height;    /* of the highest point */
} DtSurface;

/* The surface must be all zero, and must be cleared even after a failure. */
gboolean dt_surface_init (DtSurface *surface, const DtPicture *coverage,
                          const DtSurfaceOptions *options, const DtControl *control,
                          GError **error);
void dt_surface_clear (DtSurface *surface);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (DtSurface, dt_surface_clear)

static inline const float *
dt_surface_get_distances (const DtSurface *surface, int x, int y)
{
  return surface->distance + (y + surface->margin) * surface->stride + (x + surface->margin);
}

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
  float share[DT_LONGEST_SPAN]; /* of each pixel that is inside */
  float x[DT_LONGEST_SPAN];     /* how steeply that share rises to the right, and downward */
  float y[DT_LONGEST_SPAN];
} DtSlopes;

/* Each of these takes a piece or a row that is at most DT_LONGEST_SPAN wide. */

/* Whether no pixel of the piece lies on the slope. */
gboolean dt_surface_is_level (const DtSurface *surface, DtBox piece);

void dt_surface_find_directions (const DtSurface *surface, DtBox piece, DtDirections *directions);

/* Gives the slopes in the piece's row @row. */
void dt_surface_get_slopes (const DtSurface *surface, DtBox piece, const DtDirections *directions,
                            int row, DtSlopes *slopes);

/* Gives heights from 0 to 1. */
void dt_surface_get_heights (const DtSurface *surface, int x, int y, int n, float *heights);
