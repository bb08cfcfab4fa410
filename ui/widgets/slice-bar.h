/* The slider through the slices of a preview, with a switch for the view from the side. It is
 * hidden while there is only one slice. It emits "changed" when the preview is to show another. */

#pragma once

#include "ui/scenes/view.h"

#include <gtk/gtk.h>

#define DT_TYPE_SLICE_BAR (dt_slice_bar_get_type ())
G_DECLARE_FINAL_TYPE (DtSliceBar, dt_slice_bar, DT, SLICE_BAR, GtkBox)

/* Sets the view's slice and side. The slice is −1 if none has been shown from that side yet. */
void dt_slice_bar_fill_view (DtSliceBar *bar, DtView *view);

/* Puts the slider on a @slice, counted from 0, of a scene of this @depth. It emits nothing. */
void dt_slice_bar_show (DtSliceBar *bar, int slice, int depth, gboolean has_side);

/* Moves the slider as the user would. */
void dt_slice_bar_move (DtSliceBar *bar, int slice);

/* Moves the slider on by one, and from its end to its start. */
void dt_slice_bar_advance (DtSliceBar *bar);

/* Gives the slider another label than “Slice”. @label is translated. */
void dt_slice_bar_set_label (DtSliceBar *bar, const char *label);

/* Returns the label of the switch, for a dialog to give it a mnemonic. */
GtkLabel *dt_slice_bar_get_side_label (DtSliceBar *bar);
