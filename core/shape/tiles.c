/* Counts each object's neighbors: those whose Voronoi tiles share a pixel's side with its own. */

#include "census.h"

/* Each worker remembers this many recent pairs, and so lists few of them twice. */
#define N_RECENT 8192

/* Labels are compared this many at a time. */
#define CHUNK 128

/* The first is the lower. They are labels at first, and later the places of their objects. */
typedef struct
{
  guint32 first;
  guint32 second;
} Pair;

typedef struct
{
  int width;
  guint32 *rims; /* the first and the last row of each band */
  Pair *recent;
  DtWorkerArrays pairs;
} Survey;

/* Adds the pairs of labels that differ between two arrays. Among small tiles a branch for each
 * pixel could not be predicted, so the pairs are sifted by counting. */
static void
compare (Survey *survey, int worker, const guint32 *a, const guint32 *b, int length)
{
  Pair *recent = survey->recent + worker * N_RECENT;
  int places[CHUNK] = { 0 };
  Pair pairs[CHUNK];

  for (int first = 0; first < length; first += CHUNK)
    {
      int end = MIN (first + CHUNK, length), n_places = 0, n_pairs = 0;

      if (memcmp (a + first, b + first, (end - first) * sizeof *a) == 0)
        continue;

      for (int i = first; i < end; i++)
        {
          places[n_places] = i;
          n_places += a[i] != b[i];
        }
      for (int i = 0; i < n_places; i++)
        {
          Pair pair = { MIN (a[places[i]], b[places[i]]), MAX (a[places[i]], b[places[i]]) };
          Pair *slot = &recent[(pair.first * 40503 + pair.second * 3) % N_RECENT];

          pairs[n_pairs] = pair;
          n_pairs += (slot->first != pair.first) | (slot->second != pair.second);
          *slot = pair;
        }
      for (int i = 0; i < n_pairs; i++)
        dt_worker_arrays_append (&survey->pairs, worker, &pairs[i], sizeof (Pair));
    }
}

static void
survey_band (DtReader *reader, int first, int n_rows, int worker, gpointer data)
{
  Survey *survey = data;
  int width = survey->width;
  guint32 *top = survey->rims + (gsize) first / DT_BAND_ROWS * 2 * width, *last = top + width;

  for (int y = first; y < first + n_rows; y++)
    {
      const guint32 *labels = dt_reader_read (reader, y)->labels;

      compare (survey, worker, labels, labels + 1, width - 1);
      if (y == first)
        memcpy (top, labels, width * sizeof *labels);
      else
        compare (survey, worker, labels, last, width);
      memcpy (last, labels, width * sizeof *labels);
    }
}

static gboolean
list_pairs (const DtField *field, Survey *survey, const DtControl *control, GError **error)
{
  DtControl preparing = dt_control_part (control, 0, 0.3);
  DtControl reading = dt_control_part (control, 0.3, 1);
  DtOptions options = dt_field_get_options (field, &preparing);
  DtLabelPicture labels = dt_field_get_labels (field);
  gsize n_bands = dt_count_pieces (field->height, DT_BAND_ROWS), width = field->width;
  g_autofree guint32 *rims = NULL;
  g_autofree Pair *recent = NULL;
  g_autoptr (DtMap) map = NULL;

  options.sites = field->shape.only_sides ? DT_SITES_COMPONENTS_4 : DT_SITES_COMPONENTS;
  map = labels.values
          ? dt_map_new_for_labels (&labels, DT_LABELS_OUTSIDE, &options, DT_MAP_VORONOI, error)
          : dt_map_new (&field->shape.picture, &options, DT_MAP_VORONOI, error);
  if (!map || !(rims = dt_alloc (2 * n_bands, width * sizeof *rims, error)) ||
      !(recent = dt_alloc_zeroed (dt_count_workers (control, field->n_pixels),
                                  N_RECENT * sizeof *recent, error)))
    return FALSE;

  survey->rims = rims;
  survey->recent = recent;
  if (!dt_map_for_bands (map, &reading, survey_band, survey, error))
    return FALSE;

  for (gsize band = 1; band < n_bands; band++)
    compare (survey, 0, rims + (2 * band - 1) * width, rims + 2 * band * width, field->width);

  return dt_worker_arrays_check (&survey->pairs, error);
}

/* Returns the place of a label among @n that are in order. */
static guint32
find_label (const guint32 *labels, guint32 n, guint32 label)
{
  guint32 first = 0;

  if (label <= n && labels[label - 1] == label)
    return label - 1;

  for (; n > 1; n -= n / 2)
    first += labels[first + n / 2] <= label ? n / 2 : 0;

  return first;
}

/* Groups the pairs by their first objects. A second object is then new to a group unless it was
 * last seen in that same group. */
static gboolean
count_pairs (DtCensus *census, DtWorkerArrays *arrays, GError **error)
{
  gsize n = census->count;
  g_autofree gsize *starts = dt_alloc_zeroed (n + 1, sizeof *starts, error);
  g_autofree guint32 *notes = starts ? dt_alloc (n, sizeof *notes, error) : NULL;
  g_autofree guint32 *seconds = NULL;

  if (!notes)
    return FALSE;

  for (gsize i = 0; i < n; i++)
    notes[i] = census->objects[i].label;
  for (int worker = 0; worker < DT_MAX_WORKERS; worker++)
    for (gsize i = 0; i < arrays->of[worker].array.n; i++)
      {
        Pair *pair = (Pair *) arrays->of[worker].array.items + i;

        *pair = (Pair) { find_label (notes, n, pair->first), find_label (notes, n, pair->second) };
        starts[pair->first]++;
      }
  for (gsize i = 0; i < n; i++)
    starts[i + 1] += starts[i];
  if (!(seconds = dt_alloc (starts[n], sizeof *seconds, error)))
    return FALSE;

  for (int worker = 0; worker < DT_MAX_WORKERS; worker++)
    for (gsize i = 0; i < arrays->of[worker].array.n; i++)
      {
        const Pair *pair = (Pair *) arrays->of[worker].array.items + i;

        seconds[--starts[pair->first]] = pair->second;
      }

  memset (notes, 0xff, n * sizeof *notes);
  for (guint32 first = 0; first < n; first++)
    for (gsize i = starts[first]; i < starts[first + 1]; i++)
      if (notes[seconds[i]] != first)
        {
          notes[seconds[i]] = first;
          census->objects[first].neighbors++;
          census->objects[seconds[i]].neighbors++;
        }

  return TRUE;
}

gboolean
dt_census_count_neighbors (DtCensus *census, const DtControl *control, GError **error)
{
  Survey survey = { census->parts.field->width };
  gboolean success = list_pairs (census->parts.field, &survey, control, error) &&
                     count_pairs (census, &survey.pairs, error);

  dt_worker_arrays_clear (&survey.pairs);
  return success;
}
