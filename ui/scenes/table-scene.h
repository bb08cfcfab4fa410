/* The table of a job, and the layer with the pixels of each row in a color of their own. Rows count
 * from 0, and −1 is none. */

#pragma once

#include "scene.h"

#include "core/base/box.h"

DtScene *dt_table_scene_new (DtSubject *subject, const DtView *view, const DtControl *control,
                             GError **error);

gboolean dt_is_table_scene (const DtScene *scene);

/* Returns the row that has a pixel at most @reach pixels from a pixel of a @slice. */
int dt_table_scene_find_row (const DtScene *scene, DtPoint pixel, int slice, int reach);

/* Has a row drawn in red from now on. Returns the bounds of its pixels in all slices, and gives the
 * middle one of its slices. */
DtBox dt_table_scene_mark (DtScene *scene, int row, int *slice);
