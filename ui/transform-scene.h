/* The transform job as a scene. */

#pragma once

#include "scene.h"

#include "plugins/common/feature-map.h"

/* A run that would take more seconds than this is not started unasked. */
#define DT_LONGEST_PREVIEW 15

/* Keeps the features from one scene to the next. Start with only @source set. */
typedef struct
{
  const DtSource *source;
  DtFeatureMap *features;
  DtFeatures kind;
  double threshold;
} DtFeatureCache;

/* Returns a map that the cache owns. */
DtFeatureMap *dt_feature_cache_get (DtFeatureCache *cache, const DtSettings *settings,
                                    const DtControl *control, GError **error);
void dt_feature_cache_clear (DtFeatureCache *cache);

/* Says how long a run would take, in round terms. Free it with g_free(). */
char *dt_describe_duration (double seconds);

/* A DtSceneFunc, whose data is a DtFeatureCache. */
DtScene *dt_transform_scene_new (const DtSettings *settings, const DtView *view,
                                 const DtControl *control, gpointer cache, GError **error);

/* Shows a map that is already made, which it takes over. @largest is the size of its largest value.
 */
DtScene *dt_transform_scene_of_map (const DtFeatureCache *cache, const DtSettings *settings,
                                    DtMap *map, double largest, const DtControl *control,
                                    GError **error);
