/* A table of how well each label of a segmentation matches its truth. */

#include "tables.h"

#include "plugins/jobs/pair/alike.h"

#include "core/measure/score.h"

#include <glib/gi18n-lib.h>

/* Up to this share of the pixels that a mask has on labels may lie on other labels than its own. */
#define MOST_STRAYING 0.25

/* These numbers are stored in users' files. */
typedef enum
{
  PAIRING_NUMBER,
  PAIRING_OVERLAP,
} Pairing;

typedef struct
{
  DtSettings shared;
  int other;
  double tolerance;
  Pairing pairing;
} Settings;

static const DtSetting other = {
  "other",
  N_ ("Other layer"),
  N_ ("The labels to compare with, such as the truth. They must have the same size"),
  DT_OWN (DRAWABLE, Settings, other),
};

static const DtSetting tolerance = {
  "tolerance",
  N_ ("Tolerance"),
  N_ ("For the surface Dice, a pixel of a border counts as right if the other border is at most "
      "this far away"),
  DT_OWN (DOUBLE, Settings, tolerance),
  .initial = 1,
  .maximum = 1e12,
  .length = DT_LENGTH_SPACING,
};

static const DtSetting pairing = {
  "pairing",
  N_ ("Pair by"),
  N_ ("Labels that name things, such as organs, are paired by their numbers. Objects that were "
      "only counted, such as cells, are paired by their overlap"),
  DT_OWN (CHOICE, Settings, pairing),
  .choices =
    (const DtChoice[]) {
      { PAIRING_NUMBER, "number", N_ ("Number") },
      { PAIRING_OVERLAP, "overlap", N_ ("Overlap") },
      { 0 },
    },
};

static const DtColumn columns[] = {
  { "label", N_ ("Label"), N_ ("Its value in a label image, or else its number in raster order"),
    DT_COLUMN_WHOLE },
  { "other-label", N_ ("Other label"), N_ ("Its partner in the other layer"), DT_COLUMN_WHOLE },
  { "dice", N_ ("Dice"),
    N_ ("Twice the shared area, divided by the sum of the two areas: 1 for equal shapes") },
  { "iou", N_ ("IoU"), N_ ("The shared area, divided by the area that either has") },
  { "hausdorff", N_ ("Hausdorff"),
    N_ ("The largest distance from a pixel of either border to the other border") },
  { "hausdorff-95", N_ ("95th percentile"),
    N_ ("The distance that 95 in 100 pixels of a border stay within, for the worse of the two") },
  { "mean", N_ ("Mean distance"),
    N_ ("The mean distance to the other border, over the pixels of both borders") },
  { "surface-dice", N_ ("Surface Dice"),
    N_ ("The share of both borders that is within the tolerance of the other") },
  DT_UNIT_COLUMN,
  { 0 },
};

typedef struct
{
  DtRun *run;
  DtSource *sources[2];
  DtFeatureMap *maps[2];
  DtObjectList lists[2];
  DtScoring scoring;
} Work;

/* Unlike the other jobs that compare, this one reads all the slices of a source as one. */
static DtFeatureMap *
read_layer (int i, const DtReading *reading, const DtControl *control, gpointer data,
            GError **error)
{
  return dt_feature_map_new (((Work *) data)->sources[i], reading, control, error);
}

/* A mask has one label, which is the whole number in all its pixels, or else 1. */
static gboolean
name_mask (Work *self, int i, GError **error)
{
  DtControl control = dt_run_next_step (self->run, 0.05);
  DtLayerSamples numbers;
  DtSums sums = { 0 };

  dt_layer_samples_init (&numbers, self->sources[i], DT_CHANNEL_INDICES, NULL);
  if (!dt_sums_add_samples (&sums, &numbers.samples, &self->lists[i], NULL, &control, error))
    return FALSE;

  if (sums.least == sums.most && sums.most >= 1 && sums.most <= 1 << 24 &&
      sums.most == floorf (sums.most))
    self->lists[i].labels[0] = (guint32) sums.most;
  return TRUE;
}

static gboolean
list_objects (Work *self, int i, gboolean as_one, GError **error)
{
  DtShape shape = dt_run_describe_shape (self->run, self->maps[i], 0.05);

  dt_object_list_clear (&self->lists[i]);
  if (!dt_object_list_init (&self->lists[i], &shape, as_one, error) ||
      (as_one && !name_mask (self, i, error)))
    return FALSE;

  /* Scores need only the list's runs, so the labels make room for the borders. */
  g_clear_pointer (&self->maps[i]->labels, g_free);
  self->lists[i].domain.shape.labels = NULL;
  return TRUE;
}

static gboolean
run_scoring (Work *self, GError **error)
{
  DtControl control = dt_run_next_step (self->run, 0.8);

  return dt_scoring_run (&self->scoring, self->lists, &control, error);
}

/* The numbers of a mask's components mean nothing, so by number it is one object. Two masks are
 * partners whatever their values are. A mask that lies on labels with other numbers than its own
 * has only counted them, and is paired by overlap. */
static gboolean
score_objects (Work *self, GError **error)
{
  DtNotice *notice = &self->run->notice;
  gboolean is_mask[2];

  for (int i = 0; i < 2; i++)
    {
      const DtFeatureMap *map = self->maps[i];

      is_mask[i] =
        !dt_feature_map_get_own_labels (map) && !map->is_blank && !self->scoring.by_overlap;
      if (!list_objects (self, i, is_mask[i], error))
        return FALSE;
    }

  if (is_mask[0] && is_mask[1])
    self->lists[1].labels[0] = self->lists[0].labels[0];
  if (!run_scoring (self, error))
    return FALSE;

  if (is_mask[0] != is_mask[1] && self->scoring.stray_share > MOST_STRAYING)
    {
      dt_notice_add_decision (notice, _ ("One layer is a mask, which has no numbers to pair by, so "
                                         "its objects were paired by their overlap."));
      dt_array_clear (&self->scoring.scores);
      self->scoring = (DtScoring) { TRUE, self->scoring.tolerance };
      return list_objects (self, is_mask[1], FALSE, error) && run_scoring (self, error);
    }

  if (is_mask[0] || is_mask[1])
    dt_notice_add_decision (notice, _ ("Each mask counts as one label. For a row for each object, "
                                       "set {pairing} to {pairing=overlap}."));
  return TRUE;
}

static gboolean
add_row (const Work *self, const DtScore *score, DtTable *table, GError **error)
{
  DtCell cells[] = { { NAN },
                     { NAN },
                     { score->dice },
                     { score->iou },
                     { score->hausdorff },
                     { score->hausdorff_95 },
                     { score->mean },
                     { score->surface_dice },
                     dt_run_name_unit (self->run) };

  for (int i = 0; i < 2; i++)
    if (score->objects[i])
      cells[i].number =
        dt_label_to_number (self->maps[i], self->lists[i].labels[score->objects[i] - 1]);
  if (!score->objects[0] && !self->scoring.by_overlap)
    cells[0] = cells[1];

  return dt_table_add_row (table, cells, error);
}

static gboolean
fill_table (Work *self, DtTable *table, GError **error)
{
  DtRun *run = self->run;
  const DtArray *scores = &self->scoring.scores;

  if (!dt_run_check_other (run, error) ||
      !dt_run_read_alike (run, 2, 0.3, read_layer, self, _ (other.label), self->maps, error) ||
      !score_objects (self, error))
    return FALSE;

  if (self->maps[0]->is_blank || self->maps[1]->is_blank)
    dt_notice_add_doubt (&run->notice, "%s",
                         self->maps[0]->is_blank ? _ ("No shape was found in the layer.")
                                                 : _ ("No shape was found in {other}."));

  for (gsize k = 0; k < scores->n; k++)
    if (!add_row (self, &dt_array_index (scores, DtScore, k), table, error))
      return FALSE;

  for (int i = 1; run->rows && i >= 0; i--)
    {
      g_autofree guint32 *rows = dt_alloc (self->lists[i].count + (gsize) 1, sizeof *rows, error);

      if (!rows)
        return FALSE;

      for (gsize k = 0; k < scores->n; k++)
        rows[dt_array_index (scores, DtScore, k).objects[i]] = k + 1;
      dt_run_locate_objects (run, &self->lists[i], rows);
    }

  if (!self->scoring.by_overlap &&
      self->scoring.n_strays > MIN (self->lists[0].count, self->lists[1].count) / 4)
    dt_notice_add_doubt (&run->notice,
                         _ ("Many labels lie on labels with other numbers. If the numbers only "
                            "count the objects, set {pairing} to {pairing=overlap}."));

  run->figures[0] = (double) scores->n;
  return TRUE;
}

static gboolean
tabulate (DtRun *run, DtTable *table, GError **error)
{
  const Settings *settings = (Settings *) run->settings;
  Work self = { run,
                { run->source, run->other },
                .scoring = { settings->pairing == PAIRING_OVERLAP, settings->tolerance } };
  gboolean success = fill_table (&self, table, error);

  for (int i = 0; i < 2; i++)
    {
      dt_object_list_clear (&self.lists[i]);
      g_clear_pointer (&self.maps[i], dt_feature_map_unref);
    }
  dt_array_clear (&self.scoring.scores);
  return success;
}

static gboolean
make_plan (const DtSettings *settings, const DtInput *input, DtPlan *plan, GError **error)
{
  plan->bytes_per_pixel *= 2;
  return ((Settings *) settings)->other != 0 ||
         dt_refuse (error, _ ("This needs a second layer. Choose one as {%s}."), other.name);
}

const DtJob dt_score_job = {
  .name = "score",
  .title = N_ ("Score Segmentation"),
  .blurb = N_ (
    "Compare a segmentation with its truth, label by label: Dice, IoU, Hausdorff and surface Dice"),
  .help = N_ (
    "Returns a row for each label of the drawable or of “other”, in order. A label without a "
    "partner "
    "scores 0, at distances of “inf”. A border is the pixels of a label that share a side with "
    "anything else, "
    "and distances are Euclidean, between the centers of such pixels. The images are not changed."),
  .menu_label = N_ ("S_core Segmentation…"),
  .submenu = DT_MENU_MEASURING,
  .other_keeps_area = TRUE,
  .settings = (const DtSetting *const[]) { &other, &tolerance, &pairing, DT_SHAPE_SETTINGS,
                                           DT_REFINING_SETTINGS, DT_VOLUME_SETTINGS, NULL },
  .settings_size = sizeof (Settings),
  .result = DT_RESULT_TABLE,
  .columns = columns,
  .returns = DT_TABLE_RETURNS (N_ ("Labels")),
  .plan = make_plan,
  .tabulate = tabulate,
};
