/* The layer, with the lines of a job over it. */

#pragma once

#include "scene.h"

/* Runs a job whose plan is for lines, or one that makes a table. */
DtScene *dt_line_scene_new (DtSubject *subject, const DtView *view, const DtControl *control,
                            GError **error);

/* Makes a scene of @size bytes that shows only the layer, for a dialog to add to. */
gpointer dt_line_scene_new_bare (gsize size, DtSubject *subject);

/* The `draw` function of such a scene. */
gboolean dt_scene_draw_layer (DtScene *scene, const DtGrid *grid, guint8 *pixels,
                              const DtControl *control, GError **error);

/* Draws lines in a color that shows on any picture. One unit of @cr is a pixel of the layer, which
 * is @zoom pixels wide on the screen. */
void dt_lines_draw (const DtLines *lines, cairo_t *cr, double zoom);

/* The same for a scene's own lines, with @cr's origin on the scene's first pixel. */
void dt_scene_draw_lines (const DtScene *scene, cairo_t *cr, double zoom);
