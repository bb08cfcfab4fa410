#include "run.h"

#include "core/metric/weights.h"

struct DtFeatureCache
{
  GMutex mutex;
  DtSource *source;
  DtReading reading;
  DtFeatureMap *features;
};

DtFeatureCache *
dt_feature_cache_new (void)
{
  DtFeatureCache *cache = g_atomic_rc_box_new0 (DtFeatureCache);

  g_mutex_init (&cache->mutex);
  return cache;
}

DtFeatureCache *
dt_feature_cache_ref (DtFeatureCache *cache)
{
  return g_atomic_rc_box_acquire (cache);
}

static void
forget_features (DtFeatureCache *cache)
{
  g_clear_pointer (&cache->source, dt_source_unref);
  g_clear_pointer (&cache->features, dt_feature_map_unref);
}

static void
clear_cache (gpointer cache)
{
  forget_features (cache);
  g_mutex_clear (&((DtFeatureCache *) cache)->mutex);
}

void
dt_feature_cache_unref (DtFeatureCache *cache)
{
  g_atomic_rc_box_release_full (cache, clear_cache);
}

static DtFeatureMap *
read_through_cache (DtFeatureCache *cache, DtSource *source, const DtReading *reading,
                    const DtControl *control, GError **error)
{
  DtFeatureMap *features;

  g_mutex_lock (&cache->mutex);
  if (!cache->features || cache->source != source || !dt_reading_equal (&cache->reading, reading))
    {
      forget_features (cache);
      cache->source = dt_source_ref (source);
      cache->reading = *reading;
      cache->features = dt_feature_map_new (source, reading, control, error);
    }
  features = cache->features ? dt_feature_map_ref (cache->features) : NULL;
  g_mutex_unlock (&cache->mutex);
  return features;
}

void
dt_run_clear (DtRun *run)
{
  dt_notice_clear (&run->notice);
  dt_lines_clear (&run->lines);
}

DtControl
dt_run_next_step (DtRun *run, double share)
{
  double start = run->done;

  run->done += (1 - start) * share;
  return dt_control_part (&run->control, start, run->done);
}

/* A shape that is everything or nothing still has an edge if the outside is its opposite. */
static DtFeatureMap *
take_notice (DtRun *run, DtFeatureMap *features, DtOutside outside)
{
  if (!features)
    return NULL;

  dt_notice_merge (&run->notice, &features->notice);
  if (features->why_no_edge &&
      outside != (features->is_blank ? DT_OUTSIDE_FEATURE : DT_OUTSIDE_BACKGROUND))
    {
      dt_notice_add_doubt (&run->notice, "%s", features->why_no_edge);
      run->notice.lacks_shape = TRUE;
    }

  return features;
}

DtFeatureMap *
dt_run_read_features (DtRun *run, DtSource *source, double share, GError **error)
{
  const DtSettings *settings = run->settings;
  DtControl control = dt_run_next_step (run, share);
  gboolean is_unsigned = settings->options.zero_at == DT_ZERO_AT_FEATURES;
  DtOutside outside = settings->options.outside;

  return take_notice (
    run,
    run->cache && source == run->source
      ? read_through_cache (run->cache, source, &settings->reading, &control, error)
      : dt_feature_map_new (source, &settings->reading, &control, error),
    is_unsigned && outside == DT_OUTSIDE_BACKGROUND ? DT_OUTSIDE_IGNORE : outside);
}

DtFeatureMap *
dt_run_read_coverage (DtRun *run, gboolean smooth, DtOutside outside, double share, GError **error)
{
  DtControl control = dt_run_next_step (run, share);

  return take_notice (
    run,
    dt_feature_map_new_coverage (run->source, &run->settings->reading, smooth, &control, error),
    outside);
}

gboolean
dt_run_get_options (DtRun *run, double share, DtOptions *options, GError **error)
{
  if (!dt_settings_to_options (run->settings, options, error))
    return FALSE;

  if (options->metric == DT_METRIC_CUSTOM)
    {
      g_autofree char *explanation = dt_weights_explain (&options->weights);

      dt_notice_add_decision (&run->notice, "%s", explanation ? explanation : "");
    }

  options->control = dt_run_next_step (run, share);
  return TRUE;
}

guint8 *
dt_run_copy_source (DtRun *run, const Babl *format, double share, GError **error)
{
  DtControl control = dt_run_next_step (run, share);

  return dt_source_copy (run->source, format, &control, error);
}

gboolean
dt_run_fill (DtRun *run, const DtTarget *target, const DtMap *map, DtFillFunc func, gpointer data,
             GError **error)
{
  DtControl control = dt_run_next_step (run, 1);

  return dt_target_fill (target, map, &control, func, data, error);
}
