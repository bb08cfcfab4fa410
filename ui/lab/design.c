#include "design.h"

#include "core/include/dt-map.h"
#include "metrics.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

/* What to ask the optimizer for. */
typedef struct
{
  int n;
  DtFit fit;
  int first;
} Goal;

/* The curves of Borgefors 1986. */
static const struct
{
  const char *label;
  Goal goals[DT_DESIGN_MAX_COMPARED];
  int n_metrics; /* from the start of the lab's list */
} figures[] = {
  { N_ ("No other mask") },
  { N_ ("3×3 masks (Figure 7)"),
    { { 2, DT_FIT_FREE }, { 2, DT_FIT_REAL }, { 2, DT_FIT_WHOLE, 3 } } },
  { N_ ("5×5 masks (Figure 10)"), { { 3, DT_FIT_REAL }, { 3, DT_FIT_WHOLE, 5 } } },
  { N_ ("7×7 masks (Figure 13)"),
    { { 5, DT_FIT_REAL }, { 4, DT_FIT_REAL }, { 5, DT_FIT_WHOLE, 12 }, { 4, DT_FIT_WHOLE, 15 } } },
  { N_ ("Classic metrics (Figure 15)"), .n_metrics = DT_LAB_EUCLIDEAN },
};

/* Labels a mask with its weights, to four digits. */
static DtDesignMask
mask_of (const DtWeights *weights)
{
  DtDesignMask mask = { *weights };
  gboolean whole = dt_weights_are_whole (weights);

  for (int i = 0; i < weights->n; i++)
    {
      gsize length = strlen (mask.label);

      g_snprintf (mask.label + length, sizeof mask.label - length, whole ? "%s%.0f" : "%s%.4g",
                  i == 0 ? "" : "-", weights->w[i]);
    }

  return mask;
}

static void
compute_error_map (DtDesign *design)
{
  guint8 pixels[DT_ERROR_MAP_SIDE][DT_ERROR_MAP_SIDE] = { 0 };
  DtPicture picture = { pixels[0], DT_ERROR_MAP_SIDE, DT_ERROR_MAP_SIDE, DT_ERROR_MAP_SIDE };
  DtOptions options = dt_options_default ();
  g_autoptr (DtMap) map = NULL;
  g_autoptr (DtReader) reader = NULL;

  pixels[DT_ERROR_MAP_RADIUS][DT_ERROR_MAP_RADIUS] = 1;
  options.metric = DT_METRIC_CUSTOM;
  options.weights = design->mask.weights;
  map = dt_map_new (&picture, &options, DT_MAP_ERROR, &design->problem);
  reader = map ? dt_reader_new (map, &design->problem) : NULL;

  for (int y = 0; reader && y < picture.height; y++)
    memcpy (design->error_map + y * picture.width, dt_reader_read (reader, y)->values,
            picture.width * sizeof (float));
}

void
dt_design_set_weights (DtDesign *design, const DtWeights *weights)
{
  design->typed = *weights;
  g_clear_error (&design->problem);
  if (!dt_weights_check (weights, &design->problem))
    return;

  design->mask = mask_of (weights);
  design->maxdiff = dt_mask_maxdiff (weights);
  compute_error_map (design);
}

void
dt_design_optimize (DtDesign *design, int n, DtFit fit)
{
  DtWeights weights;

  g_clear_error (&design->problem);
  if (dt_mask_optimize (n, fit, (int) MAX (rint (design->typed.w[0]), 1), &weights,
                        &design->problem))
    dt_design_set_weights (design, &weights);
}

void
dt_design_keep (DtDesign *design)
{
  for (int i = 0; i < design->n_compared; i++)
    if (g_str_equal (design->compared[i].label, design->mask.label))
      return;

  design->figure = -1;
  if (design->n_compared == DT_DESIGN_MAX_COMPARED)
    memmove (design->compared, design->compared + 1,
             --design->n_compared * sizeof *design->compared);

  design->compared[design->n_compared++] = design->mask;
}

const char *
dt_design_figure_label (int figure)
{
  return figure < (int) G_N_ELEMENTS (figures) ? _ (figures[figure].label) : NULL;
}

void
dt_design_show_figure (DtDesign *design, int figure)
{
  DtWeights weights;

  design->figure = figure;
  design->n_compared = 0;
  for (const Goal *goal = figures[figure].goals; goal->n > 0; goal++)
    if (dt_mask_optimize (goal->n, goal->fit, goal->first, &weights, NULL))
      design->compared[design->n_compared++] = mask_of (&weights);

  for (int metric = 0; metric < figures[figure].n_metrics; metric++)
    {
      DtOptions options = dt_lab_metric_options (metric);
      DtDesignMask *rival = &design->compared[design->n_compared++];

      dt_metric_weights (&options, &rival->weights);
      g_strlcpy (rival->label, dt_lab_metric_label (metric), sizeof rival->label);
    }
}

DtDesign *
dt_design_new (void)
{
  DtDesign *design = g_new0 (DtDesign, 1);

  dt_design_set_weights (design, &(DtWeights) { 2, { 3, 4 } });
  dt_design_show_figure (design, 1);
  return design;
}

void
dt_design_free (DtDesign *design)
{
  g_clear_error (&design->problem);
  g_free (design);
}
