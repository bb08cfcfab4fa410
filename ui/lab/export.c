#include "export.h"

#include <cairo-svg.h>

/* At this scale a slide has enough pixels for a full-HD projector. */
#define PNG_SCALE 2

static void
draw_on (cairo_surface_t *surface, DtSlideFunc draw, gconstpointer state, gboolean dark,
         double scale)
{
  cairo_t *cr = cairo_create (surface);

  cairo_scale (cr, scale, scale);
  dt_slide_draw (&(DtSlide) { cr, dark }, draw, state);
  cairo_destroy (cr);
}

cairo_surface_t *
dt_slide_render (DtSlideFunc draw, gconstpointer state, gboolean dark, double scale)
{
  cairo_surface_t *surface = cairo_image_surface_create (
    CAIRO_FORMAT_RGB24, (int) (DT_SLIDE_WIDTH * scale), (int) (DT_SLIDE_HEIGHT * scale));

  draw_on (surface, draw, state, dark, scale);
  cairo_surface_flush (surface);
  return surface;
}

static cairo_status_t
append (void *bytes, const unsigned char *data, unsigned int length)
{
  g_byte_array_append (bytes, data, length);
  return CAIRO_STATUS_SUCCESS;
}

gboolean
dt_slide_save (DtSlideFunc draw, gconstpointer state, gboolean dark, GFile *file, GError **error)
{
  g_autofree char *name = g_file_get_parse_name (file);
  g_autofree char *lower_name = g_ascii_strdown (name, -1);
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  cairo_surface_t *surface;
  cairo_status_t status;

  if (g_str_has_suffix (lower_name, ".svg"))
    {
      surface =
        cairo_svg_surface_create_for_stream (append, bytes, DT_SLIDE_WIDTH, DT_SLIDE_HEIGHT);
      draw_on (surface, draw, state, dark, 1);
      cairo_surface_finish (surface);
      status = cairo_surface_status (surface);
    }
  else if (g_str_has_suffix (lower_name, ".png"))
    {
      surface = dt_slide_render (draw, state, dark, PNG_SCALE);
      status = cairo_surface_write_to_png_stream (surface, append, bytes);
    }
  else
    {
      g_set_error (error, DT_ERROR, DT_ERROR_INVALID,
                   _ ("The name “%s” does not say which format to save. End it in .png or .svg."),
                   name);
      return FALSE;
    }

  cairo_surface_destroy (surface);
  if (status != CAIRO_STATUS_SUCCESS)
    {
      g_set_error (error, G_IO_ERROR, G_IO_ERROR_FAILED, _ ("The picture could not be drawn: %s"),
                   cairo_status_to_string (status));
      return FALSE;
    }

  return g_file_replace_contents (file, (const char *) bytes->data, bytes->len, NULL, FALSE,
                                  G_FILE_CREATE_NONE, NULL, NULL, error);
}
