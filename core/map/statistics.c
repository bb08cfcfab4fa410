/* These statistics sum up a map: its largest value, and the measures of Grevera 2007, section 3. */

#include "map.h"

#include "core/kernels/kernels.h"

#include <float.h>

/* Each band is summed by itself, and the bands are then added in order. So the number of threads
 * cannot change the rounding. */
typedef struct
{
  double squares;
  gsize n_differing;
  float largest;
  DtPoint largest_at;
} BandSums;

typedef struct
{
  const DtMap *map;
  DtSurvey survey;
  BandSums *bands;
  float largest[DT_MAX_WORKERS]; /* the largest value that each worker has seen */
} Surveying;

/* Adds a row to the sums, and returns its largest absolute value. */
static float
add_row (const DtSurvey *survey, const float *values, int width, int y, BandSums *sums)
{
  const DtKernels *kernels = dt_kernels ();
  float largest = kernels->largest (values, width);
  int x = 0;

  if (!survey->only_largest)
    sums->squares += kernels->sum_squares (values, width, &sums->n_differing);

  if (largest > sums->largest)
    {
      while (!survey->only_largest && fabsf (values[x]) != largest)
        x++;
      sums->largest = largest;
      sums->largest_at = (DtPoint) { x + survey->margin, y };
    }

  return largest;
}

/* Values change only so much from row to row. If a row's largest is @own, this returns how many of
 * the following rows cannot exceed @best, and so need not be read. */
static double
count_lower_rows (const DtMap *map, float own, float best)
{
  const DtOptions *options = &map->options;
  double room = best * (1 - 8 * FLT_EPSILON) - own;

  if (dt_map_is_empty (map) || map->solvers[0]->rise == 0 || map->exact ||
      options->units == DT_UNITS_SQUARED)
    return 0;

  return room / (map->solvers[0]->rise * map->gain);
}

static gboolean
is_visited (const DtSurvey *survey, int y)
{
  return survey->visit && y >= survey->first && (y - survey->first) % survey->step == 0 &&
         (y - survey->first) / survey->step < survey->n_visits;
}

static void
survey_band (DtReader *reader, int first, int n_rows, int worker, gpointer data)
{
  Surveying *surveying = data;
  const DtSurvey *survey = &surveying->survey;
  const DtPicture *picture = &surveying->map->picture;
  int margin = survey->margin;
  float best = surveying->largest[worker];
  double lower_until = -1;
  BandSums sums = { 0 };

  for (int y = first; y < first + n_rows; y++)
    {
      const float *values;
      float own;

      if (y <= lower_until && !is_visited (survey, y))
        continue;

      values = dt_reader_read (reader, y)->values;
      if (is_visited (survey, y))
        survey->visit (values, (y - survey->first) / survey->step, survey->data);
      if (y < margin || y >= picture->height - margin)
        continue;

      own = add_row (survey, values + margin, picture->width - 2 * margin, y, &sums);
      best = MAX (best, own);
      if (survey->only_largest)
        lower_until = y + count_lower_rows (surveying->map, own, best);
    }

  surveying->largest[worker] = best;
  surveying->bands[first / DT_BAND_ROWS] = sums;
}

static gboolean
check_margin (const DtPicture *picture, int margin, GError **error)
{
  int widest = (MIN (picture->width, picture->height) - 1) / 2;

  return (margin >= 0 && margin <= widest) ||
         dt_refuse (error, _ ("A margin of %d leaves no pixel to measure. Use one from 0 to %d."),
                    margin, widest);
}

static gboolean
survey_map (const DtMap *map, const DtControl *control, const DtSurvey *survey,
            DtFigures *statistics, GError **error)
{
  int margin = survey->margin;
  int n_bands = dt_count_pieces (map->picture.height, DT_BAND_ROWS);
  double n_pixels = (map->picture.width - 2.0 * margin) * (map->picture.height - 2.0 * margin);
  g_autofree BandSums *bands = NULL;
  BandSums total = { .largest_at = { margin, margin } };

  if (!check_margin (&map->picture, margin, error) ||
      !(bands = dt_alloc_zeroed (n_bands, sizeof *bands, error)) ||
      !dt_map_for_bands (map, control, survey_band, &(Surveying) { map, *survey, bands }, error))
    return FALSE;

  for (int i = 0; i < n_bands; i++)
    {
      total.squares += bands[i].squares;
      total.n_differing += bands[i].n_differing;
      if (bands[i].largest > total.largest)
        {
          total.largest = bands[i].largest;
          total.largest_at = bands[i].largest_at;
        }
    }

  *statistics = (DtFigures) {
    .rmse = sqrt (total.squares / n_pixels),
    .max_error = total.largest,
    .max_error_at = total.largest_at,
    .differing_percent = 100 * (double) total.n_differing / n_pixels,
  };
  return TRUE;
}

gboolean
dt_map_survey (const DtMap *map, const DtControl *control, const DtSurvey *survey,
               DtFigures *figures, GError **error)
{
  if (!DT_REQUIRE (map && control && survey && figures, error) ||
      !DT_REQUIRE (!survey->visit || survey->step > 0, error))
    return FALSE;

  if (map->kind == DT_MAP_NEAREST)
    return dt_refuse (error, _ ("A map of nearest features has no distances to sum up. Make a map "
                                "of distances or of Voronoi tiles."));

  return survey_map (map, control, survey, figures, error);
}

gboolean
dt_map_largest (const DtMap *map, const DtControl *control, float *largest, GError **error)
{
  DtFigures figures = { 0 };

  if (!DT_REQUIRE (map && control && largest, error) ||
      !dt_map_survey (map, control, &(DtSurvey) { .only_largest = TRUE }, &figures, error))
    return FALSE;

  *largest = (float) figures.max_error;
  return TRUE;
}

gboolean
dt_map_figures (const DtMap *map, const DtControl *control, int margin, DtFigures *figures,
                GError **error)
{
  return dt_map_survey (map, control, &(DtSurvey) { margin }, figures, error);
}

static void
read_band (DtReader *reader, int first, int n_rows, int worker, gpointer data)
{
  for (int y = first; y < first + n_rows; y++)
    dt_reader_read (reader, y);
}

DtMap *
dt_map_new_timed_error (const DtPicture *picture, const DtOptions *options, double *seconds,
                        GError **error)
{
  gint64 start = g_get_monotonic_time ();
  g_autoptr (DtMap) map = NULL;
  DtControl reading, comparing;
  DtOptions method;

  if (!DT_REQUIRE (picture && options && seconds, error))
    return NULL;

  reading = dt_control_part (&options->control, 0.9, 0.95);
  comparing = dt_control_part (&options->control, 0.95, 1);
  method = *options;
  method.max_distance = 0;
  method.control = dt_control_part (&options->control, 0, 0.9);
  if (!(map = dt_map_new (picture, &method, DT_MAP_DISTANCE, error)) ||
      !dt_map_for_bands (map, &reading, read_band, NULL, error))
    return NULL;

  *seconds = (double) (g_get_monotonic_time () - start) / G_USEC_PER_SEC;
  return dt_map_turn_into_error (map, &comparing, error) ? g_steal_pointer (&map) : NULL;
}

gboolean
dt_measure (const DtPicture *picture, const DtOptions *options, int margin, DtFigures *figures,
            GError **error)
{
  g_autoptr (DtMap) map = NULL;
  DtOptions method;
  DtControl summing;
  double seconds;

  if (!DT_REQUIRE (picture && options && figures, error))
    return FALSE;

  summing = dt_control_part (&options->control, 0.9, 1);
  method = *options;
  method.control = dt_control_part (&options->control, 0, 0.9);
  if (!dt_size_check (picture->width, picture->height, error) ||
      !check_margin (picture, margin, error) ||
      !(map = dt_map_new_timed_error (picture, &method, &seconds, error)) ||
      !dt_map_figures (map, &summing, margin, figures, error))
    return FALSE;

  figures->seconds = seconds;
  return TRUE;
}
