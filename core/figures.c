/* Figures that sum up a map: its largest value, and the measures of Grevera 2007, section 3. */

#include "map.h"

#include "kernels/kernels.h"

/* Bands are summed apart and then in order, so that threads cannot change the rounding. */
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
  int margin;
  gboolean with_sums;
  BandSums *bands;
} Survey;

static void
survey_band (DtReader *reader, int first, int n_rows, int worker, gpointer data)
{
  const Survey *survey = data;
  const DtKernels *kernels = dt_kernels ();
  int margin = survey->margin;
  int width = survey->map->picture.width - 2 * margin;
  int end = MIN (first + n_rows, survey->map->picture.height - margin);
  BandSums sums = { 0 };

  for (int y = MAX (first, margin); y < end; y++)
    {
      const float *values = dt_reader_read (reader, y)->values + margin;
      float largest = kernels->largest (values, width);

      if (survey->with_sums)
        sums.squares += kernels->sum_squares (values, width, &sums.n_differing);

      if (largest > sums.largest)
        {
          int x = 0;

          while (survey->with_sums && fabsf (values[x]) != largest)
            x++;
          sums.largest = largest;
          sums.largest_at = (DtPoint) { x + margin, y };
        }
    }

  survey->bands[first / DT_BAND_ROWS] = sums;
}

static gboolean
run_survey (Survey survey, const DtControl *control, BandSums *total, GError **error)
{
  int n_bands = dt_count_pieces (survey.map->picture.height, DT_BAND_ROWS);
  g_autofree BandSums *bands = survey.bands = dt_alloc_zeroed (n_bands, sizeof *bands, error);

  if (!bands || !dt_map_for_bands (survey.map, control, survey_band, &survey, error))
    return FALSE;

  *total = (BandSums) { .largest_at = { survey.margin, survey.margin } };
  for (int i = 0; i < n_bands; i++)
    {
      total->squares += bands[i].squares;
      total->n_differing += bands[i].n_differing;
      if (bands[i].largest > total->largest)
        {
          total->largest = bands[i].largest;
          total->largest_at = bands[i].largest_at;
        }
    }

  return TRUE;
}

gboolean
dt_map_largest (const DtMap *map, const DtControl *control, float *largest, GError **error)
{
  BandSums total;

  if (!run_survey ((Survey) { map }, control, &total, error))
    return FALSE;

  *largest = total.largest;
  return TRUE;
}

static gboolean
check_margin (const DtPicture *picture, int margin, GError **error)
{
  int widest = (MIN (picture->width, picture->height) - 1) / 2;

  return (margin >= 0 && margin <= widest) ||
         dt_refuse (error, _ ("A margin of %d leaves no pixel to measure. Use one from 0 to %d."),
                    margin, widest);
}

gboolean
dt_map_figures (const DtMap *map, const DtControl *control, int margin, DtFigures *figures,
                GError **error)
{
  double n_pixels = (map->picture.width - 2.0 * margin) * (map->picture.height - 2.0 * margin);
  BandSums total;

  if (!check_margin (&map->picture, margin, error) ||
      !run_survey ((Survey) { map, margin, TRUE }, control, &total, error))
    return FALSE;

  *figures = (DtFigures) {
    .rmse = sqrt (total.squares / n_pixels),
    .max_error = total.largest,
    .max_error_at = total.largest_at,
    .differing_percent = 100 * (double) total.n_differing / n_pixels,
  };
  return TRUE;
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
  DtControl reading = dt_control_part (&options->control, 0.9, 0.95);
  DtControl comparing = dt_control_part (&options->control, 0.95, 1);
  DtOptions method = *options;
  g_autoptr (DtMap) map = NULL;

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
  DtOptions method = *options;
  DtControl summing = dt_control_part (&options->control, 0.9, 1);
  double seconds;

  method.control = dt_control_part (&options->control, 0, 0.9);
  if (!dt_size_check (picture->width, picture->height, error) ||
      !check_margin (picture, margin, error) ||
      !(map = dt_map_new_timed_error (picture, &method, &seconds, error)) ||
      !dt_map_figures (map, &summing, margin, figures, error))
    return FALSE;

  figures->seconds = seconds;
  return TRUE;
}
