/* The layer itself, with the pixels that count as the shape tinted. */

#pragma once

#include "scene.h"

DtScene *dt_shape_scene_new (DtSubject *subject, const DtView *view, const DtControl *control,
                             GError **error);
