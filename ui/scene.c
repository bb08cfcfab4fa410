#include "scene.h"

#include "core/include/dt-work.h"

#include <math.h>

gpointer
dt_scene_new (gsize size)
{
  return g_atomic_rc_box_alloc0 (size);
}

DtScene *
dt_scene_ref (DtScene *scene)
{
  return g_atomic_rc_box_acquire (scene);
}

static void
clear_scene (gpointer data)
{
  DtScene *scene = data;

  if (scene->clear)
    scene->clear (scene);
  g_free (scene->notice);
  g_free (scene->summary);
}

void
dt_scene_unref (DtScene *scene)
{
  g_atomic_rc_box_release_full (scene, clear_scene);
}

/* Cairo wants a native word with the color multiplied by alpha. */
static guint32
to_cairo (DtColor color)
{
  guint32 alpha = color.alpha;

  return alpha << 24 | color.red * alpha / 255 << 16 | color.green * alpha / 255 << 8 |
         color.blue * alpha / 255;
}

cairo_surface_t *
dt_scene_render (DtScene *scene, const DtGrid *grid, const DtControl *control, GError **error)
{
  static const cairo_user_data_key_t key;
  gsize n = (gsize) grid->width * grid->height;
  g_autofree union
  {
    DtColor color;
    guint32 word;
  } *pixels = dt_alloc (n, sizeof *pixels, error);
  cairo_surface_t *surface;

  if (!pixels || !scene->draw (scene, grid, &pixels->color, control, error))
    return NULL;

  for (gsize i = 0; i < n; i++)
    pixels[i].word = to_cairo (pixels[i].color);

  surface = cairo_image_surface_create_for_data ((guint8 *) pixels, CAIRO_FORMAT_ARGB32,
                                                 grid->width, grid->height, 4 * grid->width);
  cairo_surface_set_user_data (surface, &key, g_steal_pointer (&pixels), g_free);
  return surface;
}

char *
dt_format_number (double value)
{
  g_autofree char *size = g_strdup_printf (fabs (value) >= 1e5 ? "%.0f" : "%.5g", fabs (value));

  return g_strconcat (value < 0 ? "−" : "", size, NULL);
}
