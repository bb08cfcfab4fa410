/* Reads the shape of one layer among several that may differ in size and offset. Each is read by
 * itself and within its own bounds, so that neither the others nor the bare canvas around it have a
 * say in what its background is. */

#pragma once

#include "plugins/common/run.h"

/* Reads slice @z of a source, as features or as @smooth coverage. The map has the slice's bounds. A
 * layer of one color is a rectangle if it lies like a patch on the area @around it. */
DtFeatureMap *dt_layer_shape_read (const DtSource *source, int z, const DtReading *reading,
                                   const GeglRectangle *around, gboolean smooth,
                                   const DtControl *control, GError **error);

/* Reads the run's layer and then its second drawable, as a step of that @share. Both must have a
 * shape. @setting is that of the second drawable. The caller frees both maps even after a failure.
 */
gboolean dt_layer_shapes_read_both (DtRun *run, const DtSetting *setting, double share,
                                    DtFeatureMap **own, DtFeatureMap **other, GError **error);
