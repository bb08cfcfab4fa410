#include "slice-bar.h"

#include <glib/gi18n-lib.h>
#include <libgimp/gimpui.h>

struct _DtSliceBar
{
  GtkBox parent;
  GtkWidget *slider;
  GtkWidget *side;
  GtkAdjustment *slice; /* counts from 1 */
  gboolean is_placed;   /* the slider has the range of the view that is wanted */
  const char *label;
};

G_DEFINE_FINAL_TYPE (DtSliceBar, dt_slice_bar, GTK_TYPE_BOX)

static guint changed;

static gboolean
is_from_side (DtSliceBar *self)
{
  return gtk_widget_get_visible (self->side) &&
         gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (self->side));
}

static void
slider_moved (DtSliceBar *self)
{
  g_signal_emit (self, changed, 0);
}

static void
side_toggled (DtSliceBar *self)
{
  self->is_placed = FALSE;
  g_signal_emit (self, changed, 0);
}

void
dt_slice_bar_fill_view (DtSliceBar *self, DtView *view)
{
  view->slice = self->is_placed ? (int) gtk_adjustment_get_value (self->slice) - 1 : -1;
  view->from_side = is_from_side (self);
}

void
dt_slice_bar_show (DtSliceBar *self, int slice, int depth, gboolean has_side)
{
  gtk_widget_set_visible (GTK_WIDGET (self), depth > 1 || has_side);
  gtk_widget_set_visible (self->side, has_side);
  gimp_spin_scale_set_label (GIMP_SPIN_SCALE (self->slider),
                             is_from_side (self) ? _ ("Row") : self->label);
  if (self->is_placed && depth == (int) gtk_adjustment_get_upper (self->slice))
    return;

  /* The slider redraws its bar only for a new value, so that is announced in any case. */
  self->is_placed = depth > 1;
  g_signal_handlers_block_by_func (self->slice, slider_moved, self);
  gtk_adjustment_configure (self->slice, MIN (slice + 1, depth), 1, depth, 1, 10, 0);
  g_signal_emit_by_name (self->slice, "value-changed");
  g_signal_handlers_unblock_by_func (self->slice, slider_moved, self);
}

void
dt_slice_bar_move (DtSliceBar *self, int slice)
{
  gtk_adjustment_set_value (self->slice, slice + 1);
}

void
dt_slice_bar_advance (DtSliceBar *self)
{
  double next = gtk_adjustment_get_value (self->slice) + 1;

  gtk_adjustment_set_value (self->slice, next > gtk_adjustment_get_upper (self->slice) ? 1 : next);
}

void
dt_slice_bar_set_label (DtSliceBar *self, const char *label)
{
  self->label = label;
}

GtkLabel *
dt_slice_bar_get_side_label (DtSliceBar *self)
{
  return GTK_LABEL (gtk_bin_get_child (GTK_BIN (self->side)));
}

static void
dt_slice_bar_class_init (DtSliceBarClass *class)
{
  changed = g_signal_new ("changed", DT_TYPE_SLICE_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                          G_TYPE_NONE, 0);
}

static void
dt_slice_bar_init (DtSliceBar *self)
{
  self->label = _ ("Slice");
  self->slice = gtk_adjustment_new (1, 1, 2, 1, 10, 0);
  self->slider = gimp_spin_scale_new (self->slice, self->label, 0);
  self->side = gtk_check_button_new_with_label (_ ("From the side"));
  gtk_widget_set_tooltip_text (
    self->side, _ ("Cut through all the slices along one row, with the top layer at the top"));

  g_object_set (self, "spacing", 6, "no-show-all", TRUE, NULL);
  gtk_box_pack_start (GTK_BOX (self), self->slider, TRUE, TRUE, 0);
  gtk_container_add (GTK_CONTAINER (self), self->side);
  gtk_widget_show (self->slider);
  g_signal_connect_swapped (self->slice, "value-changed", G_CALLBACK (slider_moved), self);
  g_signal_connect_swapped (self->side, "toggled", G_CALLBACK (side_toggled), self);
}
