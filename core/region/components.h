/* The connected components of a region, in two or three dimensions. */

#pragma once

#include "neighborhood.h"
#include "runs.h"

/* Components are counted from 1 in raster order of their first pixels. */
typedef struct
{
  DtRuns runs;
  guint32 *of_run; /* the component of each run, after a 0 for no run */
  guint32 count;
} DtComponents;

/* Says which pixels are connected. A picture that wraps has its opposite sides joined. */
typedef struct
{
  DtConnectivity connectivity;
  gboolean wrap_x;
  gboolean wrap_y;
} DtAdjacency;

/* @components must be all zero, and must be cleared even after a failure. */
gboolean dt_components_init (DtComponents *components, const DtRegion *region,
                             DtAdjacency adjacency, const DtControl *control, GError **error);
void dt_components_clear (DtComponents *components);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (DtComponents, dt_components_clear)

/* Returns the component that has a pixel of the region. */
static inline guint32
dt_components_at (const DtComponents *components, int x, int row)
{
  return components->of_run[dt_runs_at (&components->runs, x, row)];
}

/* Returns the number of pixels in each component, after a 0. Free it with g_free(). */
guint32 *dt_components_count_pixels (const DtComponents *components, GError **error);

/* Returns the connectivity of a kind of site that is made of components. */
static inline DtConnectivity
dt_site_connectivity (DtSiteKind kind)
{
  return kind == DT_SITES_COMPONENTS_4 ? DT_CONNECTIVITY_4 : DT_CONNECTIVITY_8;
}
