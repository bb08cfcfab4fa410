/* Two shapes in faint tints, with their borders colored by the distance to the other border. */

#pragma once

#include "plugins/jobs/pair/between.h"
#include "ui/scenes/scene.h"

DtScene *dt_between_scene_new (DtSubject *subject, const DtView *view, const DtControl *control,
                               GError **error);

/* Returns the measures that a scene shows, or NULL if it is of another kind. */
const DtBetween *dt_between_scene_get_measures (const DtScene *scene);
