/* The shape that a game engine would draw from a signed distance field of 8 bits. */

#pragma once

#include "scene.h"

DtScene *dt_engine_scene_new (DtSubject *subject, const DtView *view, const DtControl *control,
                              GError **error);
