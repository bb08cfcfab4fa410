/* A table with a row of measures for each object. */

#include "object-columns.h"

#include "plugins/jobs/pair/alike.h"

#include <glib/gi18n-lib.h>

/* A shape may be cells between thin lines if it fills at least CELLS_SHARE of the picture. A piece
 * counts as a cell if it has at least LEAST_CELL pixels. */
#define CELLS_SHARE 0.6
#define LEAST_CELL 9

typedef struct
{
  DtMeasuringSettings measuring;
  double min_area;
  gboolean skip_border;
  const char *columns;
  gboolean whole;
} Settings;

static const DtSetting min_area = {
  "min-area",
  N_ ("Smallest area"),
  N_ ("Objects with a smaller area get no row. It is in the same unit as the table's areas"),
  DT_OWN (DOUBLE, Settings, min_area),
  .maximum = 1e12,
};

static const DtSetting skip_border = {
  "skip-border",
  N_ ("Skip cut-off objects"),
  N_ ("Objects that touch a side of the layer get no row, since a part of them may be cut off"),
  DT_OWN (BOOLEAN, Settings, skip_border),
};

static const DtSetting columns = {
  "columns",
  N_ ("Columns"),
  N_ ("The names of the columns, with commas between them, or “all”. Empty gives the usual ones. "
      "Only these are computed"),
  DT_OWN (TEXT, Settings, columns),
  .initial_text = "",
};

static const DtSetting other = {
  "other",
  N_ ("Other layer"),
  N_ (
    "A layer of the same size, for the columns about its intensity and the distance to its shape"),
  DT_OWN (DRAWABLE, DtMeasuringSettings, other),
};

static const DtSetting whole = {
  "whole",
  N_ ("All as one"),
  N_ ("Make one row for the entire shape"),
  DT_OWN (BOOLEAN, Settings, whole),
};

typedef struct
{
  DtRun *run;
  const Settings *settings;
  DtColumnChoice choice;
  DtFeatureMap *features;
  DtFeatureMap *coverage;
  DtFeatureMap *other;
  DtMeasures measures;
  guint32 *rows;  /* of each object from 0 on, counted from 1 */
  guint8 *joined; /* the pixels of all objects that count, if they are to be one */
} Work;

static gboolean
choose_columns (const Settings *settings, DtColumnChoice *choice, GError **error)
{
  return dt_column_choice_parse (choice, settings->columns, settings->measuring.shared.is_volume,
                                 settings->measuring.other != 0, error);
}

static gboolean
count_cells (const DtComponents *components, guint32 *n_cells, double *n_pixels, GError **error)
{
  g_autofree guint32 *areas = dt_components_count_pixels (components, error);

  for (guint32 i = 1; areas && i <= components->count; i++)
    {
      *n_cells += areas[i] >= LEAST_CELL;
      *n_pixels += areas[i];
    }

  return areas != NULL;
}

/* The cells between lines that are one pixel wide touch at their corners. */
static gboolean
doubt_leaks (Work *self, GError **error)
{
  const DtObjectList *list = &self->measures.list;
  const DtDomain *domain = &list->domain;
  g_auto (DtComponents) apart = { 0 };
  guint32 n_joined = 0, n_apart = 0;
  double n_pixels = 0;

  if (domain->shape.labels || domain->shape.only_sides || domain->depth > 1)
    return TRUE;
  if (!count_cells (&list->components.found, &n_joined, &n_pixels, error))
    return FALSE;
  if (n_pixels < CELLS_SHARE * (double) domain->n_pixels)
    return TRUE;
  if (!dt_components_init (&apart, &(DtRegion) { &domain->shape.picture, .depth = 1 },
                           (DtAdjacency) { DT_CONNECTIVITY_4 },
                           &(DtControl) { self->run->control.threads }, error) ||
      !count_cells (&apart, &n_apart, &n_pixels, error))
    return FALSE;

  if (n_apart > n_joined)
    dt_notice_add_doubt (
      &self->run->notice,
      _ ("Some objects hold together only at corners, as cells between thin lines do. To count %u "
         "in place of %u, set {connectivity} to {connectivity=4}."),
      apart.count, list->count);
  return TRUE;
}

static void
doubt_unused (Work *self)
{
  const DtMeasuringSettings *settings = &self->settings->measuring;
  const struct
  {
    const char *name;
    gboolean is_set;
    guint64 users;
  } needs[] = {
    { other.name, settings->other != 0, DT_MEASURES_OF_NUMBERS | DT_MEASURES_OF_OTHER },
    { dt_setting_prune.name, settings->prune != DT_DEFAULT_PRUNE, DT_MEASURES_OF_LINES },
    { dt_setting_subpixel.name, settings->subpixel, DT_MEASURES_OF_DISCS },
    { dt_setting_continues.name, settings->continues, DT_MEASURES_OF_DISCS },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (needs); i++)
    if (needs[i].is_set && !(self->choice.set & needs[i].users))
      dt_notice_add_decision (&self->run->notice, _ ("{%s} has no effect on these {columns}."),
                              needs[i].name);
}

/* Makes the list anew, with a single object that unites all those that have a row. */
static gboolean
join_objects (Work *self, GError **error)
{
  DtObjectList *list = &self->measures.list;
  DtShape shape = list->domain.shape;

  if (!(shape.picture.pixels = self->joined = dt_alloc_zeroed (list->domain.n_pixels, 1, error)))
    return FALSE;

  DT_FOR_RUNS (run, &list->components.found.runs)
    memset (self->joined + (gsize) run.row * shape.picture.width + run.left,
            self->rows[dt_object_of_run (list, run.number)] > 0, run.right - run.left);

  shape.labels = NULL;
  shape.control = dt_run_next_step (self->run, 0.05);
  dt_measures_clear (&self->measures);
  self->measures.inside = self->features->inside;
  if (!dt_object_list_init (list, &shape, TRUE, error))
    return FALSE;

  self->rows[list->count] = list->count;
  return TRUE;
}

/* An area that equals the limit stays, even if the spacing has rounded it down. */
static gboolean
choose_rows (Work *self, GError **error)
{
  const Settings *settings = self->settings;
  DtRun *run = self->run;
  DtControl control = dt_run_next_step (run, 0.02);
  DtMeasure size = run->settings->is_volume ? DT_MEASURE_VOLUME : DT_MEASURE_AREA;
  guint32 count = self->measures.list.count, n_rows = 0;
  double *const *of = self->measures.of;
  g_autofree guint8 *selected = NULL;

  if (!dt_measures_take (&self->measures, 0, &control, error) ||
      !dt_run_read_selection (run, &selected, error) ||
      !(self->rows = dt_alloc_zeroed (count + (gsize) 1, sizeof *self->rows, error)))
    return FALSE;

  for (guint32 i = 0; i < count; i++)
    if (of[size][i] * (1 + 1e-12) >= settings->min_area &&
        !(settings->skip_border && of[DT_MEASURE_ON_BORDER][i] != 0) &&
        dt_run_is_selected (run, selected, of[DT_MEASURE_X][i], of[DT_MEASURE_Y][i]))
      self->rows[i + 1] = ++n_rows;

  if (count > 0 && n_rows == 0)
    dt_notice_add_doubt (
      &run->notice, "%s",
      selected
        ? _ ("Every object was left out. Select more of the layer, or nothing.")
        : _ ("Every object was left out. Lower {min-area~0}, or turn off {skip-border=false}."));

  return settings->whole ? join_objects (self, error) : doubt_leaks (self, error);
}

/* The second drawable is read with the settings of the first. But it is never inverted, and its
 * shape is detected if that of the first is the selection. */
static gboolean
read_other_shape (Work *self, GError **error)
{
  DtRun *run = self->run;
  DtReading reading = run->settings->reading;
  DtControl control = dt_run_next_step (run, 0.2);
  DtShape shape;

  reading.invert = FALSE;
  reading.features = dt_reading_uses_selection (&reading) ? DT_FEATURES_DETECT : reading.features;
  if (!(self->other = dt_feature_map_new (run->other, &reading, &control, error)))
    return FALSE;

  dt_notice_merge_layers (&run->notice, (DtNotice[]) { { 0 }, self->other->notice }, 2,
                          _ (other.label));
  if (self->other->is_blank)
    dt_notice_add_doubt (&run->notice, _ ("No shape was found in {other}."));

  shape = dt_run_describe_shape (run, self->other, 0.05);
  return dt_object_list_init (&self->measures.other, &shape, FALSE, error);
}

static gboolean
measure (Work *self, GError **error)
{
  const DtMeasuringSettings *settings = &self->settings->measuring;
  DtMeasures *measures = &self->measures;
  guint64 wanted = self->choice.set;
  DtLayerSamples numbers;
  DtControl control;

  measures->prune = settings->prune;
  measures->subpixel =
    settings->subpixel && !settings->shared.is_volume && wanted & DT_MEASURES_OF_DISCS;
  if ((measures->subpixel && !(self->coverage = dt_run_read_edge (self->run, error))) ||
      (wanted & DT_MEASURES_OF_OTHER && !read_other_shape (self, error)))
    return FALSE;

  if (wanted & DT_MEASURES_OF_DISCS)
    dt_run_doubt_pinholes (self->run, self->features);
  measures->coverage = self->coverage ? self->coverage->picture.pixels : NULL;
  measures->numbers =
    wanted & DT_MEASURES_OF_NUMBERS ? dt_run_open_numbers (self->run, &numbers) : NULL;
  control = dt_run_next_step (self->run, 1);
  return dt_measures_take (measures, wanted, &control, error);
}

static DtCell
get_cell (const Work *self, DtMeasure column, guint32 i)
{
  const DtRun *run = self->run;
  double number = column < DT_N_MEASURES ? self->measures.of[column][i] : 0;

  switch (column)
    {
    case DT_MEASURE_X:
    case DT_MEASURE_DISC_X:
      return (DtCell) { run->source->area.x * run->settings->options.spacing_x + number };
    case DT_MEASURE_Y:
    case DT_MEASURE_DISC_Y:
      return (DtCell) { run->source->area.y * run->settings->options.spacing_y + number };
    case DT_MEASURE_LABEL:
    case DT_MEASURE_NEAREST:
    case DT_MEASURE_CENTROID_NEAREST:
    case DT_MEASURE_OTHER_LABEL:
      return (DtCell) { isnan (number)
                          ? NAN
                          : dt_label_to_number (column == DT_MEASURE_OTHER_LABEL ? self->other
                                                                                 : self->features,
                                                (guint32) number) };
    case DT_N_MEASURES:
      return dt_run_name_unit (run);
    default:
      return (DtCell) { number };
    }
}

static gboolean
fill_table (Work *self, DtTable *table, GError **error)
{
  DtRun *run = self->run;
  DtShape shape;

  if (!choose_columns (self->settings, &self->choice, error) || !dt_run_check_other (run, error) ||
      !(self->features = dt_run_read_shape_part (run, &shape, 0.05, error)))
    return FALSE;

  shape.continues = self->settings->measuring.continues;
  self->measures.inside = self->features->inside;
  doubt_unused (self);
  if (!dt_object_list_init (&self->measures.list, &shape, FALSE, error) ||
      !choose_rows (self, error) || !measure (self, error))
    return FALSE;

  for (guint32 i = 0; i < self->measures.list.count; i++)
    {
      DtCell cells[DT_N_MEASURES + 1];

      for (int k = 0; k < self->choice.n; k++)
        cells[k] = get_cell (self, self->choice.list[k], i);
      if (self->rows[i + 1] && !dt_table_add_row (table, cells, error))
        return FALSE;
    }

  dt_run_locate_objects (run, &self->measures.list, self->rows);
  run->figures[0] = dt_table_count_rows (table);
  return TRUE;
}

static gboolean
tabulate (DtRun *run, DtTable *table, GError **error)
{
  Work self = { run, (Settings *) run->settings };
  gboolean success = fill_table (&self, table, error);

  dt_measures_clear (&self.measures);
  g_clear_pointer (&self.features, dt_feature_map_unref);
  g_clear_pointer (&self.coverage, dt_feature_map_unref);
  g_clear_pointer (&self.other, dt_feature_map_unref);
  g_free (self.rows);
  g_free (self.joined);
  return success;
}

static gboolean
make_plan (const DtSettings *settings, const DtInput *input, DtPlan *plan, GError **error)
{
  DtColumnChoice choice;

  if (!choose_columns ((Settings *) settings, &choice, error))
    return FALSE;

  plan->columns = dt_column_choice_intern (&choice);
  plan->bytes_per_pixel += choice.set & (DT_MEASURES_OF_DISCS | DT_MEASURES_OF_LINES) ? 8 : 1;
  return TRUE;
}

const DtJob dt_objects_job = {
  .name = "objects",
  .title = N_ ("Measure Objects"),
  .blurb = N_ ("List each object's size, shape, intensity, thickness and neighbors in a table"),
  .help = N_ ("Returns a row for each connected object, or for each label, in order of the labels. "
              "Places, lengths and areas are in the unit that the column “unit” names. With a "
              "selection, only the objects whose centroids are selected get rows. An object "
              "that gets no row keeps its number, and still counts as a neighbor of the others. "
              "The image is not changed."),
  .menu_label = N_ ("_Measure Objects…"),
  .submenu = DT_MENU_MEASURING,
  .other_keeps_area = TRUE,
  .settings =
    (const DtSetting *const[]) {
      &min_area,
      &skip_border,
      DT_SHAPE_SETTINGS,
      DT_REFINING_SETTINGS,
      &columns,
      &other,
      &dt_setting_prune,
      &dt_setting_subpixel,
      &dt_setting_continues,
      &whole,
      DT_VOLUME_SETTINGS,
      NULL,
    },
  .settings_size = sizeof (Settings),
  .result = DT_RESULT_TABLE,
  .columns = dt_object_columns,
  .returns = DT_TABLE_RETURNS (N_ ("Objects")),
  .plan = make_plan,
  .tabulate = tabulate,
};
