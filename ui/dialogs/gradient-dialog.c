/* The dialog of Contour Gradient has a row of buttons for each color, and can take the colors from
 * one of GIMP's gradients. */

#include "job-dialog.h"

#include "plugins/jobs/outline/gradient.h"

#include <glib/gi18n-lib.h>

/* A sample of a GIMP gradient is left out if its neighbors' mix is this near to it. */
#define TOLERANCE (1.5 / 255)

typedef struct
{
  GtkWidget *box;
  GtkWidget *color;
  GtkWidget *place;
} Row;

typedef struct
{
  DtJobDialog *dialog;
  GtkWidget *page;
  DtColorList list;
  Row rows[DT_MAX_STOPS]; /* each is made when it is first needed */
  gboolean is_showing;
} Editor;

static void
store (Editor *self)
{
  g_autofree char *text = dt_color_list_to_text (&self->list);

  g_object_set (self->dialog->request->config, "look", "custom", "colors", text, NULL);
}

static DtStop *
find_stop (Editor *self, GtkWidget *widget)
{
  int i = 0;

  while (self->rows[i].box != gtk_widget_get_parent (widget))
    i++;

  return &self->list.stops[i];
}

static void
color_changed (GtkWidget *button, Editor *self)
{
  g_autoptr (GObject) color = G_OBJECT (gimp_color_button_get_color (GIMP_COLOR_BUTTON (button)));

  if (self->is_showing)
    return;

  dt_gegl_color_read (color, find_stop (self, button)->color);
  store (self);
}

/* A color stays between its neighbors. */
static void
place_changed (GtkWidget *spin, Editor *self)
{
  DtStop *stop = find_stop (self, spin), *last = self->list.stops + self->list.n - 1;

  if (self->is_showing)
    return;

  stop->place =
    CLAMP (gtk_spin_button_get_value (GTK_SPIN_BUTTON (spin)) / 100,
           stop > self->list.stops ? stop[-1].place : 0, stop < last ? stop[1].place : 1);
  store (self);
}

/* The new color lies halfway to the next one, or for the last, to the one before. */
static void
add_stop (GtkWidget *button, Editor *self)
{
  DtStop *stops = self->list.stops, *stop = find_stop (self, button), added;

  if (self->list.n == DT_MAX_STOPS)
    return;

  stop -= stop == stops + self->list.n - 1 && stop > stops;
  added.place = self->list.n > 1 ? (stop->place + stop[1].place) / 2 : 1;
  dt_color_list_mix (&self->list, added.place, added.color);
  memmove (stop + 2, stop + 1, (stops + self->list.n++ - stop - 1) * sizeof *stop);
  stop[1] = added;
  store (self);
}

static void
remove_stop (GtkWidget *button, Editor *self)
{
  DtStop *stop = find_stop (self, button);

  if (self->list.n == 1)
    return;

  memmove (stop, stop + 1, (self->list.stops + --self->list.n - stop) * sizeof *stop);
  store (self);
}

static GtkWidget *
add_to_row (Editor *self, Row *row, GtkWidget *widget, const char *tooltip, const char *signal,
            void (*func) (GtkWidget *widget, Editor *self))
{
  gtk_widget_set_tooltip_text (widget, tooltip);
  gtk_box_pack_start (GTK_BOX (row->box), widget, !row->color, TRUE, 0);
  g_signal_connect (widget, signal, G_CALLBACK (func), self);
  return widget;
}

static void
make_row (Editor *self, Row *row, GeglColor *color)
{
  row->box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);
  row->color = add_to_row (
    self, row, gimp_color_button_new (_ ("Color"), 40, 16, color, GIMP_COLOR_AREA_SMALL_CHECKS),
    _ ("Color"), "color-changed", color_changed);
  gimp_color_button_set_update (GIMP_COLOR_BUTTON (row->color), TRUE);
  row->place = add_to_row (self, row, gimp_spin_button_new_with_range (0, 100, 1),
                           _ ("Its place, in percent"), "value-changed", place_changed);
  gtk_container_add (GTK_CONTAINER (row->box), gtk_label_new ("%"));
  add_to_row (self, row,
              gtk_button_new_from_icon_name (GIMP_ICON_OBJECT_DUPLICATE, GTK_ICON_SIZE_MENU),
              _ ("Add a color"), "clicked", add_stop);
  add_to_row (self, row, gtk_button_new_from_icon_name (GIMP_ICON_EDIT_DELETE, GTK_ICON_SIZE_MENU),
              _ ("Remove this color"), "clicked", remove_stop);
  gtk_container_add (GTK_CONTAINER (self->page), row->box);
  gtk_widget_show_all (row->box);
}

/* The rows show the colors of a look too. A text that cannot be read leaves them as they are. */
static void
show_colors (const DtSettings *unused, gpointer data)
{
  Editor *self = data;
  const DtDialogRequest *request = self->dialog->request;
  g_autofree DtSettings *settings = dt_job_read_settings (request->job, G_OBJECT (request->config));
  DtColorList list;

  if (!dt_color_list_parse (((DtGradientSettings *) settings)->colors, &list, NULL))
    return;

  self->list = list;
  self->is_showing = TRUE;
  for (int i = 0; i < list.n; i++)
    {
      g_autoptr (GObject) color = G_OBJECT (dt_gegl_color_new (list.stops[i].color));
      Row *row = &self->rows[i];

      if (!row->box)
        make_row (self, row, GEGL_COLOR (color));
      gimp_color_button_set_color (GIMP_COLOR_BUTTON (row->color), GEGL_COLOR (color));
      gtk_spin_button_set_value (GTK_SPIN_BUTTON (row->place), 100 * list.stops[i].place);
    }
  for (int i = 0; i < DT_MAX_STOPS && self->rows[i].box; i++)
    gtk_widget_set_visible (self->rows[i].box, i < list.n);
  self->is_showing = FALSE;
}

/* Whether all the samples between two lie on the straight way from one to the other. */
static gboolean
is_straight (const DtStop *first, const DtStop *last)
{
  for (const DtStop *stop = first + 1; stop < last; stop++)
    for (int c = 0; c < 4; c++)
      if (fabs (first->color[c] - stop->color[c] +
                (last->color[c] - first->color[c]) * (double) (stop - first) /
                  (double) (last - first)) > TOLERANCE)
        return FALSE;

  return TRUE;
}

static void
take_gradient (Editor *self, GimpGradient *gradient)
{
  GeglColor **colors = gimp_gradient_get_uniform_samples (gradient, DT_MAX_STOPS, FALSE);
  DtStop samples[DT_MAX_STOPS];

  if (!colors)
    return;

  for (int i = 0; i < DT_MAX_STOPS; i++)
    {
      dt_gegl_color_read (colors[i], samples[i].color);
      samples[i].place = round (1000.0 * i / (DT_MAX_STOPS - 1)) / 1000;
    }
  gimp_color_array_free (colors);

  self->list.n = 0;
  for (int i = 0, kept = 0; i < DT_MAX_STOPS; i++)
    if (i == 0 || i == DT_MAX_STOPS - 1 || !is_straight (&samples[kept], &samples[i + 1]))
      self->list.stops[self->list.n++] = samples[kept = i];
  store (self);
}

static void
take_active_gradient (Editor *self)
{
  take_gradient (self, gimp_context_get_gradient ());
}

gboolean
dt_gradient_dialog_run (const DtDialogRequest *request)
{
  g_autofree Editor *self = g_new0 (Editor, 1);
  g_autoptr (DtJobDialog) dialog = self->dialog = dt_job_dialog_new (request);
  DtForm *form = dialog->form;
  GtkWidget *chooser =
    gimp_gradient_chooser_new (_ ("Gradient"), NULL, gimp_context_get_gradient ());
  GtkWidget *active = dt_form_make_button (form, GTK_TYPE_BUTTON, _ ("Use the Active One"));
  GtkWidget *row = dt_form_label_widget (form, _ ("GIMP gradient"), chooser);

  self->page = gtk_box_new (GTK_ORIENTATION_VERTICAL, 4);
  gtk_container_add (GTK_CONTAINER (row), active);
  gtk_container_add (GTK_CONTAINER (self->page), row);
  gtk_container_add (GTK_CONTAINER (self->page), dt_form_make_rows (form, "colors", NULL));
  g_signal_connect_swapped (chooser, "resource-set", G_CALLBACK (take_gradient), self);
  g_signal_connect_swapped (active, "clicked", G_CALLBACK (take_active_gradient), self);
  dt_pages_add (dialog->pages, _ ("Colors"), self->page, TRUE);
  dt_form_watch (form, show_colors, self);

  /* A live filter keeps a text layer editable. It needs the module. */
  if (gegl_has_operation ("distance:gradient"))
    dt_form_set_start (form, "destination", DT_DESTINATION_LIVE);
  return dt_job_dialog_run (dialog);
}
