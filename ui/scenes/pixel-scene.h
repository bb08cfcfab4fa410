/* The scene of a job that draws its own pixels. The job is run on the whole layer. */

#pragma once

#include "scene.h"

DtScene *dt_pixel_scene_new (DtSubject *subject, const DtView *view, const DtControl *control,
                             GError **error);

const DtSource *dt_pixel_scene_get_result (const DtScene *scene);

/* Runs the job of a new scene in @format, and returns a slice for each layer of its result. It
 * gives the scene the run's notice. */
DtSource *dt_pixel_scene_run (DtScene *scene, const Babl *format, const DtControl *control,
                              GError **error);
