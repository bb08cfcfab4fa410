/* A canvas with its zoom buttons, read-out and legend, which a worker keeps up to date. It emits
 * "scene-changed" when it has shown a new scene, or has failed to make one. */

#pragma once

#include "canvas.h"
#include "slice-bar.h"

#include "ui/scenes/scene.h"

#define DT_TYPE_PREVIEW (dt_preview_get_type ())
G_DECLARE_FINAL_TYPE (DtPreview, dt_preview, DT, PREVIEW, GtkBox)

GtkWidget *dt_preview_new (void);

/* Starts to make a new scene, and returns at once. */
void dt_preview_update (DtPreview *preview, DtSceneFunc make_scene, DtSubject *subject);

/* Shows a text in place of any scene. */
void dt_preview_show_text (DtPreview *preview, const char *text);

/* Returns the scene that is shown, or NULL. */
const DtScene *dt_preview_get_scene (DtPreview *preview);

/* Returns why the job refused the picture or the settings of the last scene, as a run would too, or
 * NULL if it did not. */
const char *dt_preview_get_refusal (DtPreview *preview);

/* Adds a widget to the row of zoom buttons. */
void dt_preview_add_tool (DtPreview *preview, GtkWidget *widget);

/* The bar shows while a scene has several slices. */
DtSliceBar *dt_preview_get_slice_bar (DtPreview *preview);

/* For a dialog that follows the pointer or draws over the scene. */
DtCanvas *dt_preview_get_canvas (DtPreview *preview);
