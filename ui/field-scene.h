/* The field job as a scene: the 8-bit texture itself, or the shape that an engine draws from it. */

#pragma once

#include "scene.h"

#include "plugins/common/pixels.h"

typedef struct
{
  const DtSource *source;
  int as_engine; /* atomic */
} DtFieldView;

/* A DtSceneFunc, whose data is a DtFieldView. */
DtScene *dt_field_scene_new (const DtSettings *settings, const DtView *view,
                             const DtControl *control, gpointer data, GError **error);
