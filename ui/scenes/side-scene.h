/* A volume as it is seen from the side. Each slice of this scene is one row of all the volume's
 * slices, with the top layer at the top, and as far apart as their spacing says. */

#pragma once

#include "scene.h"

static inline gboolean
dt_scene_has_side (const DtScene *scene)
{
  return scene->subject->settings->is_volume && scene->depth > 1;
}

DtScene *dt_side_scene_new (DtScene *volume);
