/* Whole maps at once, a band to a thread. */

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
  int n_bands = dt_count_pieces (map->picture.height, DT_BAND_ROWS);
  int n_workers = MIN (dt_count_workers (control, dt_picture_area (&map->picture)), n_bands);
  gboolean success = TRUE;

  for (int i = 0; success && i < n_workers; i++)
    success = (visit.readers[i] = dt_reader_new (map, error)) != NULL;

  success = success && dt_parallel (control, n_workers, n_bands, visit_band, &visit, error);

  for (int i = 0; i < n_workers; i++)
    dt_reader_free (visit.readers[i]);

  return success;
}

/* One of the three is set. */
typedef struct
{
  float *values;
  DtPoint *nearest;
  guint32 *labels;
  gsize width;
} Output;

static void
write_band (DtReader *reader, int first, int n_rows, int worker, gpointer data)
{
  const Output *output = data;

  for (int y = first; y < first + n_rows; y++)
    {
      gsize start = y * output->width;
      const DtRow *row =
        dt_reader_read_to (reader, y, output->values ? output->values + start : NULL,
                           output->nearest ? output->nearest + start : NULL);

      if (output->labels)
        memcpy (output->labels + start, row->labels, output->width * sizeof (guint32));
    }
}

static gboolean
transform (const DtPicture *picture, const DtOptions *options, DtMapKind kind, Output output,
           GError **error)
{
  g_autoptr (DtMap) map = NULL;
  DtOptions preparing;
  DtControl writing;
  double share;

  g_return_val_if_fail (picture && options, FALSE);
  g_return_val_if_fail (output.values || output.nearest || output.labels, FALSE);

  /* The tuned path does most of its work as rows are read, the others before. */
  share = dt_algorithm_find (options->algorithm) == dt_algorithm_get (0) ? 0.3 : 0.95;
  preparing = *options;
  preparing.control = dt_control_part (&options->control, 0, share);
  writing = dt_control_part (&options->control, share, 1);
  output.width = picture->width;

  return (map = dt_map_new (picture, &preparing, kind, error)) &&
         dt_map_for_bands (map, &writing, write_band, &output, error);
}

gboolean
dt_distance (const DtPicture *picture, const DtOptions *options, float *distance, GError **error)
{
  return transform (picture, options, DT_MAP_DISTANCE, (Output) { .values = distance }, error);
}

gboolean
dt_nearest (const DtPicture *picture, const DtOptions *options, DtPoint *nearest, GError **error)
{
  return transform (picture, options, DT_MAP_NEAREST, (Output) { .nearest = nearest }, error);
}

gboolean
dt_voronoi (const DtPicture *picture, const DtOptions *options, guint32 *labels, GError **error)
{
  return transform (picture, options, DT_MAP_VORONOI, (Output) { .labels = labels }, error);
}
