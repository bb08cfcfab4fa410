#include "design.h"

#include "core/include/dt-map.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define NO_COLOR (-1)

/* These are the arguments with which the optimizer finds a mask. */
typedef struct
{
  int n;
  DtFit fit;
  int first;
} Goal;

/* Each set has the masks of one figure in Borgefors 1986. */
static const struct
{
  const char *label;
  Goal goals[DT_DESIGN_MAX_COMPARED];
  int n_metrics; /* The set also has this many metrics from the start of the lab's list. */
} mask_sets[] = {
  { N_ ("No other mask") },
  { N_ ("3×3 masks (Figure 7)"),
    { { 2, DT_FIT_FREE }, { 2, DT_FIT_REAL }, { 2, DT_FIT_WHOLE, 3 } } },
  { N_ ("5×5 masks (Figure 10)"), { { 3, DT_FIT_REAL }, { 3, DT_FIT_WHOLE, 5 } } },
  { N_ ("7×7 masks (Figure 13)"),
    { { 5, DT_FIT_REAL }, { 4, DT_FIT_REAL }, { 5, DT_FIT_WHOLE, 12 }, { 4, DT_FIT_WHOLE, 15 } } },
  { N_ ("Classic metrics (Figure 15)"), .n_metrics = DT_LAB_EUCLIDEAN },
};

/* Masks such as 3-4 and 6-8 measure alike, and so have the same curve. */
static gboolean
have_same_curve (const DtWeights *a, const DtWeights *b)
{
  double divisor_a = dt_mask_from_weights (a).divisor;
  double divisor_b = dt_mask_from_weights (b).divisor;
  gboolean same = a->n == b->n;

  for (int i = 0; same && i < a->n; i++)
    same = fabs (a->w[i] / divisor_a - b->w[i] / divisor_b) < 1e-5;

  return same;
}

/* Returns the color of the mask among @masks that has the curve of @weights, or NO_COLOR. */
static int
find_color (const DtDesignMask *masks, int n_masks, const DtWeights *weights)
{
  for (int i = 0; i < n_masks; i++)
    if (have_same_curve (&masks[i].weights, weights))
      return masks[i].color;

  return NO_COLOR;
}

static gboolean
is_compared_color (const DtDesign *design, int color)
{
  for (int i = 0; i < design->n_compared; i++)
    if (design->compared[i].color == color)
      return TRUE;

  return FALSE;
}

static int
find_free_color (const DtDesign *design)
{
  int color = 0;

  while (color == design->mask.color || is_compared_color (design, color))
    color++;

  return color;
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
  int color;

  design->mask.weights = *weights;
  design->mask.name = dt_mask_name (weights);
  g_clear_error (&design->problem);
  if (!dt_weights_check (weights, &design->problem))
    return;

  /* A mask that is in the chart already has a color. Any other keeps the color that the user's
   * mask had before, unless that color stays behind with a compared mask. */
  color = find_color (design->compared, design->n_compared, weights);
  if (color != NO_COLOR)
    design->mask.color = color;
  else if (is_compared_color (design, design->mask.color))
    design->mask.color = find_free_color (design);

  design->maxdiff = dt_mask_maxdiff (weights);
  compute_error_map (design);
}

void
dt_design_optimize (DtDesign *design, int n, DtFit fit)
{
  int first = (int) CLAMP (rint (design->mask.weights.w[0]), 1, DT_MAX_FIRST_WEIGHT);
  DtWeights weights;

  if (dt_mask_optimize (n, fit, first, &weights, NULL))
    dt_design_set_weights (design, &weights);
}

int
dt_design_find_preset (const DtDesign *design)
{
  g_autofree char *text = dt_weights_to_string (&design->mask.weights);

  for (int i = 0; dt_preset_get (i); i++)
    {
      g_autofree char *preset = dt_weights_to_string (&dt_preset_get (i)->weights);

      if (g_str_equal (text, preset))
        return i;
    }

  return -1;
}

void
dt_design_keep (DtDesign *design)
{
  if (design->problem || is_compared_color (design, design->mask.color))
    return;

  design->mask_set = DT_NO_MASK_SET;
  if (design->n_compared == DT_DESIGN_MAX_COMPARED)
    memmove (design->compared, design->compared + 1,
             --design->n_compared * sizeof *design->compared);

  design->compared[design->n_compared++] = design->mask;
}

const char *
dt_design_get_mask_set_label (int mask_set)
{
  return mask_set < (int) G_N_ELEMENTS (mask_sets) ? _ (mask_sets[mask_set].label) : NULL;
}

/* Fills @masks with those of a set, which have no colors yet. Returns their number. */
static int
list_masks (int mask_set, DtDesignMask *masks)
{
  DtWeights weights;
  int n = 0;

  for (const Goal *goal = mask_sets[mask_set].goals; goal->n > 0; goal++)
    if (dt_mask_optimize (goal->n, goal->fit, goal->first, &weights, NULL))
      masks[n++] = (DtDesignMask) { weights, dt_mask_name (&weights), NO_COLOR };

  for (int metric = 0; metric < mask_sets[mask_set].n_metrics; metric++)
    {
      DtOptions options = dt_lab_metric_options (metric, NULL);

      if (dt_metric_weights (&options, &weights))
        masks[n++] = (DtDesignMask) { weights, dt_lab_metric_name (metric, NULL), NO_COLOR };
    }

  return n;
}

void
dt_design_compare_with (DtDesign *design, int mask_set)
{
  DtDesignMask before[DT_DESIGN_MAX_COMPARED + 1];
  int n_before = design->n_compared;

  memcpy (before, design->compared, sizeof design->compared);
  if (!design->problem)
    before[n_before++] = design->mask;

  design->mask_set = mask_set;
  design->n_compared = list_masks (mask_set, design->compared);

  /* The masks that were in the chart before keep their colors, and the others share the rest. */
  for (int i = 0; i < design->n_compared; i++)
    design->compared[i].color = find_color (before, n_before, &design->compared[i].weights);
  for (int i = 0; i < design->n_compared; i++)
    if (design->compared[i].color == NO_COLOR)
      design->compared[i].color = find_free_color (design);
}

DtDesign *
dt_design_new (void)
{
  DtDesign *design = g_new0 (DtDesign, 1);

  dt_design_set_weights (design, &DT_LAB_OPENING_MASK);
  dt_design_compare_with (design, 1);
  return design;
}

void
dt_design_free (DtDesign *design)
{
  g_clear_error (&design->problem);
  g_free (design);
}

void
dt_design_record (DtDesign *design, DtRecord *record)
{
  static const char *const sets[] = { "none", "3x3", "5x5", "7x7", "classic", NULL };
  DtWeights weights = design->mask.weights;
  int mask_set = dt_record_choice (record, "compare", MAX (design->mask_set, 0), sets);

  dt_record_weights (record, "weights", &weights);
  if (record->reading)
    dt_design_compare_with (design, mask_set);

  for (int i = 0; i < DT_DESIGN_MAX_COMPARED; i++)
    {
      g_autofree char *key = g_strdup_printf ("kept-%d", i + 1);
      DtWeights kept = { 0 };

      if (!record->reading && design->mask_set == DT_NO_MASK_SET && i < design->n_compared)
        kept = design->compared[i].weights;
      dt_record_weights (record, key, &kept);
      if (record->reading && kept.n > 0)
        {
          dt_design_set_weights (design, &kept);
          dt_design_keep (design);
        }
    }

  if (record->reading)
    dt_design_set_weights (design, &weights);
}
