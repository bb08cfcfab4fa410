/* A result that is a number or a Voronoi site for each pixel, before it is painted. */

#pragma once

#include "reader/feature-map.h"

#include "core/include/dt-volume.h"

/* The rows come either from a map of the core, which computes them as they are read, or from
 * arrays. The raster owns both. As in a DtSource, the rows of each slice follow those before. */
typedef struct
{
  int width;
  int height;
  int depth;
  DtFeatureMap *features; /* what was measured to */

  DtMap *map;

  float *values;    /* NaN where a pixel has no number */
  guint32 *labels;  /* only for Voronoi sites, like the next two */
  DtPoint *nearest; /* y counts rows through all slices; may be NULL unless the style needs it */
  guint8 *tied;     /* NULL unless ties are marked */

  guint32 n_sites;
  guint32 largest_label;
  gboolean is_empty; /* there was nothing to measure to */
  gboolean is_mask;  /* the values stand for no length, as when they are only 0 and 1 */

  /* The drawable that has the features, and so the tiles' colors, if that is not the layer. Pixels
   * of no tile are then clear. */
  DtSource *colors;
} DtRaster;

/* Makes a raster that has the size of @features, and room for the values. */
DtRaster *dt_raster_new (DtFeatureMap *features, GError **error);

/* Makes a raster of a map, and takes the map over. Returns NULL if @map is NULL. */
DtRaster *dt_raster_new_for_map (DtFeatureMap *features, DtMap *map);

void dt_raster_free (DtRaster *raster);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtRaster, dt_raster_free)

/* Gives row @y. @reader is a reader of the raster's map, or NULL if it has none. */
DtRow dt_raster_read (const DtRaster *raster, DtReader *reader, int y);

/* Finds the largest absolute value. */
gboolean dt_raster_find_largest (const DtRaster *raster, const DtControl *control, double *largest,
                                 GError **error);

/* Gives the vector from the pixel (@x, @y) to its @nearest feature, in pixels and slices. */
static inline DtVoxel
dt_raster_get_offset (const DtRaster *raster, int x, int y, DtPoint nearest)
{
  int height = raster->height;

  if (nearest.x == DT_NOWHERE)
    return (DtVoxel) { 0 };
  if (raster->depth == 1)
    return (DtVoxel) { nearest.x - x, nearest.y - y };

  return (DtVoxel) { nearest.x - x, nearest.y % height - y % height,
                     nearest.y / height - y / height };
}

/* Finds the longest distance along one axis from a pixel to its nearest feature. */
gboolean dt_raster_find_longest_offset (const DtRaster *raster, const DtSettings *settings,
                                        const DtControl *control, double *longest, GError **error);
