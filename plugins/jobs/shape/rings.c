/* A table of the intensity in rings around or inside objects. */

#include "tables.h"

#include "core/measure/properties.h"
#include "core/measure/rings.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  DtSettings shared;
  int other;
  DtRingOptions rings;
} Settings;

static const DtSetting other = {
  "other",
  N_ ("Other layer"),
  N_ ("The layer whose intensity is measured, which must have the same size. Without one, rings "
      "have only their size"),
  DT_OWN (DRAWABLE, Settings, other),
};

static const DtSetting step = {
  "step",
  N_ ("Ring width"),
  N_ ("How wide each ring is, in the unit of the distances"),
  DT_OWN (DOUBLE, Settings, rings.step),
  .initial = 5,
  .minimum = 1e-6,
  .maximum = 1e12,
  .length = DT_LENGTH_SPACING,
};

static const DtSetting limit = {
  "max-distance",
  N_ ("Limit"),
  N_ ("The distance at which the last ring ends. 0 is no limit"),
  DT_OWN (DOUBLE, Settings, rings.limit),
  .zero_label = N_ ("None"),
  .instead_of_zero = 20,
  .maximum = 1e12,
  .length = DT_LENGTH_SPACING,
};

static const DtSetting per_object = {
  "per-object",
  N_ ("For each object"),
  N_ ("Each object gets its own rings, and each pixel counts for the nearest object"),
  DT_OWN (BOOLEAN, Settings, rings.per_object),
};

/* The reader does not invert, so that the objects keep their numbers and are cleaned as such. */
static const DtSetting invert = {
  "invert",
  N_ ("Inside"),
  N_ ("The rings lie inside the objects, and count from their edges inward"),
  DT_OWN (BOOLEAN, Settings, rings.inside),
};

/* clang-format off */
#define COLUMNS(...) {                                                                            \
  { "label", N_ ("Label"), N_ ("The label of the ring's object, or 0 for all objects together"),  \
    DT_COLUMN_WHOLE },                                                                            \
  { "from", N_ ("From"), N_ ("The ring's pixels are farther away than this") },                   \
  { "to", N_ ("To"), N_ ("The ring's pixels are at most this far away") },                        \
  { __VA_ARGS__ }, DT_INTENSITY_COLUMNS, DT_UNIT_COLUMN, { 0 } }
/* clang-format on */

static const DtColumn columns[] = COLUMNS ("area", N_ ("Area"), N_ ("The area of its pixels"));
static const DtColumn volume_columns[] =
  COLUMNS ("volume", N_ ("Volume"), N_ ("The volume of its voxels"));

static gboolean
add_row (const DtRun *run, const DtFeatureMap *features, const DtObjectList *list,
         const DtRing *ring, DtTable *table, GError **error)
{
  double figures[DT_N_FIGURES];
  DtCell cells[G_N_ELEMENTS (columns)] = {
    { ring->object ? dt_label_to_number (features, list->labels[ring->object - 1]) : 0 },
    { ring->from },
    { ring->to },
    { (run->settings->is_volume ? dt_domain_get_volume
                                : dt_domain_get_area) (&list->domain, (double) ring->n_pixels) },
    [4 + DT_N_FIGURES] = dt_run_name_unit (run),
  };

  dt_sums_get_figures (&ring->sums, figures);
  for (int i = 0; i < DT_N_FIGURES; i++)
    cells[4 + i].number = figures[i];
  return dt_table_add_row (table, cells, error);
}

static gboolean
tabulate (DtRun *run, DtTable *table, GError **error)
{
  DtRingOptions options = ((Settings *) run->settings)->rings;
  DtShape shape;
  g_autoptr (DtFeatureMap) features =
    dt_run_check_other (run, error) ? dt_run_read_shape_part (run, &shape, 0.1, error) : NULL;
  DtControl control = dt_run_next_step (run, 1);
  g_auto (DtObjectList) list = { 0 };
  g_auto (DtArray) rings = { 0 };
  g_autofree guint32 *places = NULL;
  DtLayerSamples numbers;

  if (!features || !dt_object_list_init (&list, &shape, FALSE, error))
    return FALSE;

  /* Without an edge there is nothing to measure from. */
  options.numbers = run->other ? dt_run_open_numbers (run, &numbers) : NULL;
  if (list.count > (features->is_full ? 1 : 0) &&
      !(places = dt_rings_find (&list, &options, &control, &rings, error)))
    return FALSE;

  for (gsize i = 0; i < rings.n; i++)
    if (!add_row (run, features, &list, &dt_array_index (&rings, DtRing, i), table, error))
      return FALSE;

  if (run->rows && places)
    memcpy (run->rows, places, list.domain.n_pixels * sizeof *places);
  if (!run->other)
    dt_notice_add_decision (&run->notice, _ ("For intensities, choose a layer as {other}."));
  if (rings.n == 0 && !run->notice.doubts)
    dt_notice_add_doubt (&run->notice,
                         _ ("No pixel lies in a ring. Check {invert} and {max-distance}."));

  run->figures[0] = (double) rings.n;
  return TRUE;
}

static gboolean
make_plan (const DtSettings *settings, const DtInput *input, DtPlan *plan, GError **error)
{
  plan->columns = settings->is_volume ? volume_columns : columns;
  return TRUE;
}

const DtJob dt_rings_job = {
  .name = "rings",
  .title = N_ ("Measure Rings"),
  .blurb = N_ ("List the intensity in rings around or inside objects, as a profile by distance"),
  .help = N_ (
    "Returns a row for the pixels whose distance from the shape is over “from” and at most “to”. "
    "Distances are Euclidean, between the centers of pixels. The intensities are the stored "
    "numbers of “other”. "
    "A ring without pixels gets no row. The image is not changed."),
  .menu_label = N_ ("Measure _Rings…"),
  .submenu = DT_MENU_MEASURING,
  .other_keeps_area = TRUE,
  .settings =
    (const DtSetting *const[]) {
      &other,
      &step,
      &limit,
      &per_object,
      &dt_setting_detected_features,
      &dt_setting_threshold,
      &dt_setting_feature_values,
      &invert,
      &dt_setting_connectivity,
      &dt_setting_spacing_x,
      &dt_setting_spacing_y,
      &dt_setting_unit,
      DT_REFINING_SETTINGS,
      DT_VOLUME_SETTINGS,
      NULL,
    },
  .settings_size = sizeof (Settings),
  .result = DT_RESULT_TABLE,
  .columns = columns,
  .returns = DT_TABLE_RETURNS (N_ ("Rings")),
  .bytes_per_pixel = 8,
  .plan = make_plan,
  .tabulate = tabulate,
};
