/* The one short step in which the user's image changes. It sends GIMP no pixels but the margin of a
 * mask, and computes nothing. */

#pragma once

#include "work.h"

/* Whether dt_commit() would change the work's own image. */
gboolean dt_commit_changes_image (const DtWork *work);

/* Puts a staged result in its place, and returns the drawable that holds it, or the work's own if
 * there are no pixels. Unless the work @is_first of several, it adds to the selection. */
GimpDrawable *dt_commit (DtWork *work, gboolean is_first, GError **error);

/* Enlarges the canvas to hold the work's path, if the settings ask for that. This moves the layers,
 * so it comes after all works have been committed. */
gboolean dt_commit_canvas (const DtWork *work, GError **error);
