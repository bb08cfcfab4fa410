#include "raster.h"
#include "target.h"

#include <math.h>

static DtRaster *
new_raster (DtFeatureMap *features)
{
  DtRaster raster = { features->picture.width, features->picture.height, features->depth,
                      dt_feature_map_ref (features) };

  return g_memdup2 (&raster, sizeof raster);
}

DtRaster *
dt_raster_new (DtFeatureMap *features, GError **error)
{
  g_autoptr (DtRaster) raster = new_raster (features);

  raster->values = dt_alloc (dt_feature_map_count_pixels (features), sizeof (float), error);
  return raster->values ? g_steal_pointer (&raster) : NULL;
}

DtRaster *
dt_raster_new_for_map (DtFeatureMap *features, DtMap *map)
{
  DtRaster *raster;

  if (!map)
    return NULL;

  raster = new_raster (features);
  raster->map = map;
  raster->n_sites = dt_map_count_sites (map);
  raster->largest_label = dt_map_largest_label (map);
  raster->is_empty = dt_map_is_empty (map);
  return raster;
}

void
dt_raster_free (DtRaster *raster)
{
  g_clear_pointer (&raster->map, dt_map_free);
  g_free (raster->values);
  g_free (raster->labels);
  g_free (raster->nearest);
  g_free (raster->tied);
  g_clear_pointer (&raster->colors, dt_source_unref);
  dt_feature_map_unref (raster->features);
  g_free (raster);
}

DtRow
dt_raster_read (const DtRaster *raster, DtReader *reader, int y)
{
  gsize start = (gsize) y * raster->width;

  if (reader)
    return *dt_reader_read (reader, y);

  return (DtRow) {
    raster->values + start,
    raster->nearest ? raster->nearest + start : NULL,
    raster->labels ? raster->labels + start : NULL,
    raster->tied ? raster->tied + start : NULL,
  };
}

gboolean
dt_raster_find_largest (const DtRaster *raster, const DtControl *control, double *largest,
                        GError **error)
{
  gsize n = raster->map ? 0 : dt_feature_map_count_pixels (raster->features);
  float found = 0;

  if (raster->map && !dt_map_largest (raster->map, control, &found, error))
    return FALSE;

  for (gsize i = 0; i < n; i++)
    found = fabsf (raster->values[i]) > found ? fabsf (raster->values[i]) : found;

  *largest = found;
  return TRUE;
}

typedef struct
{
  const DtRaster *raster;
  DtVoxel longest[DT_MAX_WORKERS];
} Offsets;

static void
measure_offsets (DtReader *reader, int first, int n_rows, int worker, gpointer data)
{
  Offsets *offsets = data;
  DtVoxel longest = offsets->longest[worker];

  for (int y = first; y < first + n_rows; y++)
    {
      const DtPoint *nearest = dt_raster_read (offsets->raster, reader, y).nearest;

      for (int x = 0; nearest && x < offsets->raster->width; x++)
        {
          DtVoxel offset = dt_raster_get_offset (offsets->raster, x, y, nearest[x]);

          longest = (DtVoxel) { MAX (longest.x, ABS (offset.x)), MAX (longest.y, ABS (offset.y)),
                                MAX (longest.z, ABS (offset.z)) };
        }
    }

  offsets->longest[worker] = longest;
}

gboolean
dt_raster_find_longest_offset (const DtRaster *raster, const DtSettings *settings,
                               const DtControl *control, double *longest, GError **error)
{
  Offsets offsets = { raster };

  if (!dt_for_bands (raster->map, (DtBox) { 0, 0, raster->width, raster->height * raster->depth },
                     control, measure_offsets, &offsets, error))
    return FALSE;

  *longest = 0;
  for (int i = 0; i < DT_MAX_WORKERS; i++)
    *longest = fmax (fmax (*longest, offsets.longest[i].x * settings->options.spacing_x),
                     fmax (offsets.longest[i].y * settings->options.spacing_y,
                           offsets.longest[i].z * settings->spacing_z));
  return TRUE;
}
