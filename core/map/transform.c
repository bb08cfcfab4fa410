/* Computes whole maps at once. The threads take a band of rows each. */

#include "map.h"

typedef struct
{
  const DtMap *map;
  DtReader *readers[DT_MAX_WORKERS];
  DtBandFunc func;
  gpointer data;
} Visit;

static void
visit_band (int band, int worker, gpointer data)
{
  const Visit *visit = data;
  int y = band * DT_BAND_ROWS;

  visit->func (visit->readers[worker], y, MIN (DT_BAND_ROWS, visit->map->picture.height - y),
               worker, visit->data);
}

gboolean
dt_map_for_bands (const DtMap *map, const DtControl *control, DtBandFunc func, gpointer data,
                  GError **error)
{
  Visit visit = { .map = map, .func = func, .data = data };
  gboolean success = TRUE;
  int n_bands, n_workers;

  if (!DT_REQUIRE (map && control && func, error))
    return FALSE;

  n_bands = dt_count_pieces (map->picture.height, DT_BAND_ROWS);
  n_workers = MIN (dt_count_workers (control, dt_picture_area (&map->picture)), n_bands);
  for (int i = 0; success && i < n_workers; i++)
    success = (visit.readers[i] = dt_reader_new (map, error)) != NULL;

  success = success && dt_parallel (control, n_workers, n_bands, visit_band, &visit, error);

  for (int i = 0; i < n_workers; i++)
    dt_reader_free (visit.readers[i]);

  return success;
}

typedef struct
{
  DtMapArrays arrays;
  gsize width;
} Output;

static void
write_band (DtReader *reader, int first, int n_rows, int worker, gpointer data)
{
  const DtMapArrays *output = &((Output *) data)->arrays;
  gsize width = ((Output *) data)->width;

  for (int y = first; y < first + n_rows; y++)
    {
      gsize start = y * width;
      const DtRow *row =
        dt_reader_read_to (reader, y, output->values ? output->values + start : NULL,
                           output->nearest ? output->nearest + start : NULL);

      if (output->labels)
        memcpy (output->labels + start, row->labels, width * sizeof (guint32));
    }
}

gboolean
dt_map_store (const DtMap *map, DtMapArrays arrays, const DtControl *control, GError **error)
{
  return dt_map_for_bands (map, control, write_band, &(Output) { arrays, map->picture.width },
                           error);
}

/* Returns the options for making the map. The tuned engines do most of their work as rows are
 * read, and the other algorithms before. */
static DtOptions
split_progress (const DtOptions *options, DtControl *writing)
{
  double share = dt_algorithm_find (options->algorithm) == dt_algorithm_get (0) ? 0.3 : 0.95;
  DtOptions preparing = *options;

  preparing.control = dt_control_part (&options->control, 0, share);
  *writing = dt_control_part (&options->control, share, 1);
  return preparing;
}

static gboolean
transform (const DtPicture *picture, const DtOptions *options, DtMapKind kind, DtMapArrays arrays,
           GError **error)
{
  DtControl writing;
  DtOptions preparing = split_progress (options, &writing);
  g_autoptr (DtMap) map = dt_map_new (picture, &preparing, kind, error);

  return map && dt_map_store (map, arrays, &writing, error);
}

gboolean
dt_distance (const DtPicture *picture, const DtOptions *options, float *distance, GError **error)
{
  return DT_REQUIRE (picture && options && distance, error) &&
         transform (picture, options, DT_MAP_DISTANCE, (DtMapArrays) { .values = distance }, error);
}

gboolean
dt_nearest (const DtPicture *picture, const DtOptions *options, DtPoint *nearest, GError **error)
{
  return DT_REQUIRE (picture && options && nearest, error) &&
         transform (picture, options, DT_MAP_NEAREST, (DtMapArrays) { .nearest = nearest }, error);
}

gboolean
dt_voronoi (const DtPicture *picture, const DtOptions *options, guint32 *labels, GError **error)
{
  return DT_REQUIRE (picture && options && labels, error) &&
         transform (picture, options, DT_MAP_VORONOI, (DtMapArrays) { .labels = labels }, error);
}

gboolean
dt_labels_distance (const DtLabelPicture *labels, DtLabelSide side, const DtOptions *options,
                    float *distance, GError **error)
{
  g_autoptr (DtMap) map = NULL;
  DtOptions preparing;
  DtControl writing;

  if (!DT_REQUIRE (labels && options && distance, error))
    return FALSE;

  preparing = split_progress (options, &writing);
  map = dt_map_new_for_labels (labels, side, &preparing, DT_MAP_DISTANCE, error);
  return map && dt_map_store (map, (DtMapArrays) { distance }, &writing, error);
}
