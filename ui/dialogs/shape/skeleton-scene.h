/* The skeleton's preview draws the line over the layer, where one can judge it. However far one
 * zooms out, no piece of the thin line is left out. */

#pragma once

#include "ui/scenes/scene.h"

DtScene *dt_skeleton_scene_new (DtSubject *subject, const DtView *view, const DtControl *control,
                                GError **error);
