/* A canvas with its zoom buttons, readout and legend, kept up to date by a worker. */

#pragma once

#include "scene.h"

#include <gtk/gtk.h>

#define DT_TYPE_PREVIEW (dt_preview_get_type ())
G_DECLARE_FINAL_TYPE (DtPreview, dt_preview, DT, PREVIEW, GtkBox)

/* @data must last until the widget is destroyed. */
GtkWidget *dt_preview_new (DtSceneFunc make_scene, gpointer data);

/* Starts on a new scene, and returns at once. */
void dt_preview_update (DtPreview *preview, const DtSettings *settings);
