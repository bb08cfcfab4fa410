/* Reads several layers that are compared or blended. One that could be read either way is read as
 * the first that could not, or else as the first. */

#pragma once

#include "plugins/common/run.h"

/* Reads layer @i, and keeps of it what the caller needs. It may be called twice for a layer. */
typedef DtFeatureMap *(*DtLayerFunc) (int i, const DtReading *reading, const DtControl *control,
                                      gpointer data, GError **error);

/* Reads @n layers as a step of that @share, and adds their notices to the run's. If @maps is not
 * NULL, it gets their features, which the caller frees even after a failure. */
gboolean dt_run_read_alike (DtRun *run, int n, double share, DtLayerFunc read, gpointer data,
                            const char *second_label, DtFeatureMap **maps, GError **error);

/* Adds the notices of @n layers, top first. Where they differ, each sentence gets the name of its
 * layer. If there is a @second_label, they are those of the selected layer and of the drawable
 * whose control has that label. */
void dt_notice_merge_layers (DtNotice *notice, const DtNotice *layers, int n,
                             const char *second_label);
