/* The scene of a job that makes numbers, labels or vectors. Only the pixels in view are painted. */

#pragma once

#include "scene.h"

/* A run that would take more seconds than this is not started unasked. */
#define DT_LONGEST_PREVIEW 15

DtScene *dt_raster_scene_new (DtSubject *subject, const DtView *view, const DtControl *control,
                              GError **error);

/* Shows a raster that is already made, and takes it over. @largest is its largest absolute value.
 */
DtScene *dt_raster_scene_new_for_raster (DtSubject *subject, DtRaster *raster, double largest,
                                         const DtControl *control, GError **error);

/* Shows the raster that @run has @made, with the run's findings, and takes the raster over. */
DtScene *dt_raster_scene_new_for_run (DtSubject *subject, const DtView *view, DtRun *run,
                                      DtRaster *made, GError **error);
