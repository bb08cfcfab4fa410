/* This dialog shows the colors under the lines, and places dabs where the user clicks. */

#include "plugins/jobs/geodesic/flats.h"
#include "ui/dialogs/job-dialog.h"
#include "ui/scenes/pixel-scene.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The radius of a dab's mark, in pixels of the screen. */
#define DAB_RADIUS 6

static gboolean
draw_under_lines (DtScene *scene, const DtGrid *grid, guint8 *pixels, const DtControl *control,
                  GError **error)
{
  gsize n = 4 * (gsize) grid->width * grid->height;
  g_autofree guint8 *lines = dt_alloc (n, 1, error);

  if (!lines)
    return FALSE;

  dt_grid_sample (grid, dt_pixel_scene_get_result (scene), scene->format, pixels);
  dt_grid_sample (grid, scene->subject->source, scene->format, lines);
  for (gsize i = 0; i < n; i++)
    {
      int color = pixels[i], line = lines[i], alpha = i % 4 < 3 ? lines[i | 3] : 0;
      int mixed = scene->paper == DT_PAPER_CLEAR   ? line
                  : scene->paper == DT_PAPER_LIGHT ? color * line / 255
                                                   : color + line - color * line / 255;

      pixels[i] = color + (mixed - color) * alpha / 255;
    }

  return TRUE;
}

static DtScene *
make_scene (DtSubject *subject, const DtView *view, const DtControl *control, GError **error)
{
  DtScene *scene = dt_pixel_scene_new (subject, view, control, error);

  if (scene)
    {
      scene->draw = draw_under_lines;
      scene->is_result = !subject->task.plan.makes_image_rgb;
    }

  return scene;
}

static GArray *
get_dabs (DtJobDialog *dialog)
{
  g_autofree DtFlatsSettings *settings = (DtFlatsSettings *) dt_form_read_settings (dialog->form);

  return dt_dabs_parse (settings->dab_list, NULL);
}

static void
draw_dabs (DtJobDialog *dialog, cairo_t *cr, double zoom)
{
  g_autoptr (GArray) dabs = get_dabs (dialog);

  for (guint i = 0; dabs && i < dabs->len; i++)
    {
      DtDab dab = g_array_index (dabs, DtDab, i);
      DtPoint at = dt_source_from_layer (dialog->request->source, dab.at);

      cairo_new_path (cr);
      cairo_arc (cr, at.x, at.y, DAB_RADIUS / zoom, 0, 2 * G_PI);
      for (int white = 0; white < 2; white++)
        {
          cairo_set_source_rgb (cr, white, white, white);
          cairo_set_line_width (cr, (5 - 2 * white) / zoom);
          cairo_stroke_preserve (cr);
        }
      cairo_set_source_rgb (cr, (dab.color >> 16) / 255.0, (dab.color >> 8 & 0xff) / 255.0,
                            (dab.color & 0xff) / 255.0);
      cairo_fill (cr);
    }
}

/* A click on a dab removes it. Any other places one. */
static void
pick (DtJobDialog *dialog, DtCanvas *canvas)
{
  DtPoint corner = dt_source_from_layer (dialog->request->source, (DtPoint) { 0, 0 }), at;
  g_autoptr (GObject) foreground = G_OBJECT (gimp_context_get_foreground ());
  g_autoptr (GArray) dabs = get_dabs (dialog);
  g_autoptr (GString) text = g_string_new (NULL);
  gboolean removes = FALSE;
  guint8 rgb[3];

  if (!dabs || !dt_canvas_get_pointer (canvas, &at))
    return;

  at = (DtPoint) { MAX (at.x - corner.x, 0), MAX (at.y - corner.y, 0) };
  for (guint i = 0; i < dabs->len; i++)
    {
      DtDab dab = g_array_index (dabs, DtDab, i);

      if (hypot (dab.at.x - at.x, dab.at.y - at.y) * dt_canvas_get_zoom (canvas) <= DAB_RADIUS)
        removes = TRUE;
      else
        g_string_append_printf (text, "%d %d #%06x, ", dab.at.x, dab.at.y, dab.color);
    }

  gegl_color_get_pixel (GEGL_COLOR (foreground), babl_format ("R'G'B' u8"), rgb);
  if (!removes)
    g_string_append_printf (text, "%d %d #%02x%02x%02x, ", at.x, at.y, rgb[0], rgb[1], rgb[2]);
  g_string_truncate (text, MAX (text->len, 2) - 2);
  g_object_set (dialog->request->config, "dab-list", text->str, NULL);
}

gboolean
dt_flats_dialog_run (const DtDialogRequest *request)
{
  g_autoptr (DtJobDialog) dialog = dt_job_dialog_new (request);
  DtCanvas *canvas = dt_preview_get_canvas (dialog->preview);
  gboolean accepted;

  dialog->hint = _ ("Click in an area to give it GIMP's foreground color, which you can change "
                    "meanwhile. Click a dab to remove it.");
  dt_job_dialog_set_scene (dialog, make_scene);
  g_signal_connect_swapped (canvas, "picked", G_CALLBACK (pick), dialog);
  g_signal_connect_swapped (canvas, "draw-over", G_CALLBACK (draw_dabs), dialog);
  accepted = dt_job_dialog_run (dialog);

  g_signal_handlers_disconnect_by_data (canvas, dialog);
  return accepted;
}
