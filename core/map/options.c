/* This file has the default options, and the checks of the options that callers give. */

#include "options.h"

#include "algorithms.h"

#include "core/metric/weights.h"

#define MIN_SPACING 1e-6
#define MAX_SPACING 1e6

DtOptions
dt_options_default (void)
{
  return (DtOptions) { .mask_size = 5, .spacing_x = 1, .spacing_y = 1 };
}

static gboolean
is_spacing (double spacing)
{
  return spacing >= MIN_SPACING && spacing <= MAX_SPACING;
}

gboolean
dt_options_check (const DtOptions *options, GError **error)
{
  DtMask mask;

  if (!DT_REQUIRE (options, error))
    return FALSE;

  if ((guint) options->metric > DT_METRIC_CUSTOM ||
      (guint) options->zero_at > DT_ZERO_AT_INNER_BORDER ||
      (guint) options->outside > DT_OUTSIDE_WRAP_Y || (guint) options->units > DT_UNITS_MASK ||
      (guint) options->sites > DT_SITES_COMPONENTS_4 || (guint) options->ties > DT_TIES_MARK)
    return dt_refuse (error, _ ("An option has a value that is not in its list."));

  if (options->mask_size != 3 && options->mask_size != 5 && options->mask_size != 7)
    return dt_refuse (error, _ ("The mask size must be 3, 5 or 7."));

  if (!is_spacing (options->spacing_x) || !is_spacing (options->spacing_y))
    return dt_refuse (error, _ ("The spacing must be from 0.000001 to 1000000. Use another unit."));

  if (!(options->max_distance >= 0))
    return dt_refuse (error, _ ("The largest distance must be positive, or 0 for none."));

  if (options->metric == DT_METRIC_CUSTOM && !dt_weights_check (&options->weights, error))
    return FALSE;

  if (dt_options_zigzag (options) && options->outside != DT_OUTSIDE_IGNORE)
    return dt_refuse (error, _ ("With these weights shortest paths zigzag, and are found only "
                                "within the layer. Set {outside} to {outside=ignore}."));

  return dt_algorithm_for (options, error) && dt_mask_from_options (options, &mask, error);
}

DtOptions
dt_options_for_kind (const DtOptions *given, DtMapKind kind)
{
  DtOptions options = *given;

  if (kind != DT_MAP_VORONOI)
    options.ties = DT_TIES_FIRST;
  if (kind == DT_MAP_ERROR)
    options.max_distance = 0;
  if (kind == DT_MAP_NEAREST || kind == DT_MAP_VORONOI)
    {
      options.zero_at = DT_ZERO_AT_FEATURES;
      options.units = DT_UNITS_LENGTH;
    }

  return options;
}

gboolean
dt_labels_check (DtLabelSide side, const DtOptions *options, DtMapKind kind, GError **error)
{
  DtOptions used;

  if (!DT_REQUIRE (options && (guint) side <= DT_LABELS_INSIDE && (guint) kind <= DT_MAP_ERROR,
                   error))
    return FALSE;

  used = dt_options_for_kind (options, kind);
  if (!dt_options_check (&used, error))
    return FALSE;

  if (side == DT_LABELS_INSIDE && (kind == DT_MAP_NEAREST || kind == DT_MAP_VORONOI))
    return dt_refuse (error, _ ("Inside labels there are only distances, and no nearest features "
                                "or tiles. Measure from outside, or ask for the distance."));

  if ((side == DT_LABELS_INSIDE || used.zero_at == DT_ZERO_AT_EDGE) && dt_options_zigzag (&used))
    return dt_refuse (error, _ ("With these weights shortest paths zigzag, and cannot be measured "
                                "inside labels. Raise the weights of the longer steps."));

  if ((side == DT_LABELS_INSIDE || used.zero_at == DT_ZERO_AT_EDGE) &&
      dt_algorithm_find (used.algorithm) != dt_algorithm_get (0))
    return dt_refuse (error,
                      _ ("The algorithm {algorithm:%s} cannot measure inside labels. Use the "
                         "algorithm {algorithm=auto}."),
                      used.algorithm);

  return TRUE;
}
