/* A table with a row for each branch of a shape's center line. */

#include "tables.h"

#include "core/measure/branches.h"
#include "core/measure/tiles.h"

#include <glib/gi18n-lib.h>

static const DtColumn columns[] = {
  { "object", N_ ("Object"), N_ ("The label of its object, as in Measure Objects"),
    DT_COLUMN_WHOLE },
  { "branch", N_ ("Branch"), N_ ("Its number within that object"), DT_COLUMN_WHOLE },
  { "kind", N_ ("Kind"), N_ ("Whether it runs between free ends or junctions, or is a loop"),
    DT_COLUMN_TEXT },
  { "x1", NULL, N_ ("Where it starts, which is at a junction if it has one") },
  { "y1", NULL, N_ ("Where it starts, which is at a junction if it has one") },
  { "x2", NULL, N_ ("Where it ends") },
  { "y2", NULL, N_ ("Where it ends") },
  { "length", N_ ("Length"), N_ ("Along its middle, out to the very tip") },
  { "chord", N_ ("Chord"), N_ ("The straight distance between its two ends") },
  { "tortuosity", N_ ("Tortuosity"), N_ ("Its length over its chord: 1 if it is straight") },
  { "width", N_ ("Width"), N_ ("Its mean width, away from junctions") },
  { "min-width", N_ ("Least width"), N_ ("Its width where it is narrowest") },
  DT_UNIT_COLUMN,
  { 0 },
};

static gboolean
add_row (const DtRun *run, const DtBranch *branch, double label, guint32 number, DtTable *table,
         GError **error)
{
  static const char *const kinds[] = { "end-end", "junction-end", "junction-junction" };
  double left = run->source->area.x * run->settings->options.spacing_x;
  double top = run->source->area.y * run->settings->options.spacing_y;
  const DtXY *ends = branch->ends;
  double chord = hypot (ends[1].x - ends[0].x, ends[1].y - ends[0].y);
  const DtCell cells[] = {
    { label },
    { number },
    { .text = branch->is_loop ? "loop" : kinds[branch->n_junctions] },
    { left + ends[0].x },
    { top + ends[0].y },
    { left + ends[1].x },
    { top + ends[1].y },
    { branch->length },
    { chord },
    { chord > 0 ? fmax (branch->length / chord, 1) : NAN },
    { branch->width },
    { branch->min_width },
    dt_run_name_unit (run),
  };

  return dt_table_add_row (table, cells, error);
}

/* The run's pixels have the branches' marks along their lines. This gives each pixel of the shape
 * the row of the nearest mark. */
static gboolean
spread_marks (DtRun *run, DtShape shape, const guint32 *rows, GError **error)
{
  DtControl control = dt_run_next_step (run, 1);
  g_auto (DtObjectList) lines = { 0 };
  g_autofree guint32 *tiles = NULL;

  shape.labels = run->rows;
  shape.control = dt_control_part (&control, 0, 0);
  if (!dt_object_list_init (&lines, &shape, FALSE, error) ||
      !(tiles = dt_object_list_draw_tiles (&lines, NULL, &control, error)))
    return FALSE;

  for (gsize i = 0; i < lines.domain.n_pixels; i++)
    run->rows[i] = shape.picture.pixels[i] && tiles[i] ? rows[lines.labels[tiles[i] - 1]] : 0;

  return TRUE;
}

static gboolean
tabulate (DtRun *run, DtTable *table, GError **error)
{
  DtShape shape;
  g_autoptr (DtFeatureMap) features = dt_run_read_shape_part (run, &shape, 0.05, error);
  g_autoptr (DtFeatureMap) edge = features ? dt_run_read_edge (run, error) : NULL;
  DtControl control = dt_run_next_step (run, 0.9);
  g_auto (DtMeasures) measures = { .prune = ((DtMeasuringSettings *) run->settings)->prune,
                                   .coverage = edge ? edge->picture.pixels : NULL };
  g_auto (DtArray) list = { 0 };
  g_autofree guint8 *selected = NULL;
  g_autofree guint32 *rows = NULL; /* for each mark */

  if (!edge || !dt_object_list_init (&measures.list, &shape, FALSE, error) ||
      !dt_branches_list (&measures, &control, &list, run->rows, error) ||
      !dt_run_read_selection (run, &selected, error) ||
      !(rows = dt_alloc_zeroed (list.n + 1, sizeof *rows, error)))
    return FALSE;

  for (guint32 i = 0, number = 0; i < list.n; i++)
    {
      const DtBranch *branch = &dt_array_index (&list, DtBranch, i);

      number = i > 0 && branch[-1].object == branch->object ? number + 1 : 1;
      if (!dt_run_is_selected (run, selected, branch->middle.x, branch->middle.y))
        continue;
      if (!add_row (run, branch,
                    dt_label_to_number (features, measures.list.labels[branch->object - 1]), number,
                    table, error))
        return FALSE;

      rows[branch->mark] = dt_table_count_rows (table);
    }

  run->figures[0] = dt_table_count_rows (table);
  return !run->rows || spread_marks (run, shape, rows, error);
}

const DtJob dt_branches_job = {
  .name = "branches",
  .title = N_ ("Measure Branches"),
  .blurb =
    N_ ("List the length, width and tortuosity of each branch of a cell, a root or a network"),
  .help =
    N_ ("Returns a row for each stretch of the center line between its free ends and junctions. "
        "A crossing is one junction. Lengths go out to the shape's tips, and widths to its smooth "
        "edge. "
        "With a selection, only the branches whose middles are selected get rows. The image is not "
        "changed."),
  .menu_label = N_ ("Measure _Branches…"),
  .submenu = DT_MENU_MEASURING,
  .settings =
    (const DtSetting *const[]) { &dt_setting_prune, DT_SHAPE_SETTINGS, DT_REFINING_SETTINGS, NULL },
  .settings_size = sizeof (DtMeasuringSettings),
  .result = DT_RESULT_TABLE,
  .columns = columns,
  .returns = DT_TABLE_RETURNS (N_ ("Branches")),
  .bytes_per_pixel = 8,
  .tabulate = tabulate,
};
