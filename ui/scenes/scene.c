#include "scene.h"

#include "plugins/common/selection-mix.h"

#include <glib/gi18n-lib.h>
#include <math.h>

DtSubject *
dt_subject_new (const DtSubject *parts)
{
  DtSubject *subject = g_atomic_rc_box_new (DtSubject);

  *subject = *parts;
  subject->task.settings = subject->settings = dt_settings_copy (parts->settings);
  subject->notice = (DtNotice) { 0 };
  dt_notice_merge (&subject->notice, &parts->notice);
  dt_source_ref (subject->source);
  if (subject->other)
    dt_source_ref (subject->other);
  dt_feature_cache_ref (subject->cache);
  return subject;
}

DtSubject *
dt_subject_ref (DtSubject *subject)
{
  return g_atomic_rc_box_acquire (subject);
}

static void
clear_subject (gpointer data)
{
  DtSubject *subject = data;

  g_free (subject->settings);
  dt_notice_clear (&subject->notice);
  dt_source_unref (subject->source);
  g_clear_pointer (&subject->other, dt_source_unref);
  dt_feature_cache_unref (subject->cache);
}

void
dt_subject_unref (DtSubject *subject)
{
  g_atomic_rc_box_release_full (subject, clear_subject);
}

const Babl *
dt_subject_get_shown_format (const DtSubject *subject)
{
  const DtTask *task = &subject->task;
  const DtPlan *plan = &task->plan;

  if (!dt_plan_makes_layers (plan))
    return plan->format;
  if (plan->destination == DT_DESTINATION_NEW_IMAGE)
    return plan->content == DT_CONTENT_LEVELS    ? babl_format ("R'G'B' float")
           : plan->content == DT_CONTENT_NUMBERS ? babl_format ("RGB float")
                                                 : plan->format;

  return task->input.is_mask && !dt_destination_adds_layer (plan->destination)
           ? babl_format ("Y' float")
           : task->input.layer_format;
}

DtRun
dt_subject_start_run (const DtSubject *subject, const DtControl *control)
{
  return (DtRun) { subject->settings, subject->source, subject->other, *control, subject->cache };
}

gpointer
dt_scene_new (gsize size, DtSubject *subject)
{
  const DtPlan *plan = &subject->task.plan;
  DtScene *scene = g_atomic_rc_box_alloc0 (size);

  *scene = (DtScene) { dt_subject_ref (subject), plan->area.width, plan->area.height,
                       MAX (plan->n_layers, 1),  plan->format,     .is_result = TRUE };
  if (dt_plan_makes_data (plan) || (subject->source->is_mask && plan->content == DT_CONTENT_PIXELS))
    scene->format = dt_format_with_curve_of (plan->format, dt_subject_get_shown_format (subject));

  return scene;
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
  g_free (scene->summary);
  dt_notice_clear (&scene->notice);
  g_clear_pointer (&scene->legend.colors, cairo_surface_destroy);
  g_free (scene->legend.unit);
  dt_lines_clear (&scene->lines);
  g_clear_pointer (&scene->table, dt_table_free);
  dt_subject_unref (scene->subject);
}

void
dt_scene_unref (DtScene *scene)
{
  g_atomic_rc_box_release_full (scene, clear_scene);
}

void
dt_scene_take_findings (DtScene *scene, DtRun *run)
{
  const DtColumn *returns = scene->subject->job->returns;
  const char *unit = dt_settings_get_unit_symbol (run->settings);
  g_autoptr (GString) figures = g_string_new (NULL);

  dt_notice_merge (&scene->notice, &run->notice);
  scene->paper = run->paper;
  dt_lines_clear (&scene->lines);
  scene->lines = dt_lines_steal (&run->lines);

  for (int i = 0; returns && returns[i].name; i++)
    if (returns[i].label && returns[i].type != DT_COLUMN_PATH && run->figures[i] >= 0)
      {
        gboolean is_length = returns[i].type == DT_COLUMN_NUMBER;
        g_autofree char *value = dt_format_length (run->figures[i], is_length ? unit : NULL);

        if (figures->len > 0)
          g_string_append (figures, "; ");
        /* TRANSLATORS: The name of a figure and its value, as in “Objects: 13”. */
        g_string_append_printf (figures, _ ("%s: %s"), _ (returns[i].label), value);
      }

  if (figures->len > 0)
    {
      g_free (scene->summary);
      scene->summary = g_strdup (figures->str);
    }
}

void
dt_grid_sample (const DtGrid *grid, const DtSource *source, const Babl *format, guint8 *pixels)
{
  GeglRectangle row = { grid->x, grid->y, (grid->width - 1) * grid->step + 1, 1 };
  gboolean leaves_layer = !gegl_rectangle_contains (
    GEGL_RECTANGLE (0, 0, source->area.width, source->area.height),
    GEGL_RECTANGLE (row.x, row.y, row.width, (grid->height - 1) * grid->step + 1));

  /* It is quickest to convert only the samples, and not the pixels between them. But the layer's
   * own format may have no alpha, and would then give black beyond the layer. */
  const Babl *fetched = leaves_layer ? format : source->format;
  gsize size = babl_format_get_bytes_per_pixel (fetched);
  g_autofree guint8 *stored = g_malloc_n (row.width, size);

  for (int j = 0; j < grid->height; j++, row.y += grid->step)
    {
      dt_source_get (source, grid->slice, &row, fetched, stored);
      for (gsize i = 1; grid->step > 1 && i < (gsize) grid->width; i++)
        memcpy (stored + i * size, stored + i * grid->step * size, size);
      babl_process (babl_fish (fetched, format), stored, pixels, grid->width);
      pixels += (gsize) grid->width * babl_format_get_bytes_per_pixel (format);
    }
}

/* The format in which the destination mixes the result with its own pixels. */
static const Babl *
get_mixing_format (const DtScene *scene)
{
  const Babl *shown = dt_subject_get_shown_format (scene->subject);

  return dt_format_with_alpha (shown, "float");
}

static cairo_surface_t *
convert (const Babl *format, gconstpointer pixels, int width, int height)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);

  /* With four bytes to a pixel, Cairo leaves no gap between rows. */
  babl_process (babl_fish (format, "cairo-ARGB32"), pixels, cairo_image_surface_get_data (surface),
                (long) width * height);
  cairo_surface_mark_dirty (surface);
  return surface;
}

cairo_surface_t *
dt_scene_convert (const DtScene *scene, gconstpointer pixels, int width, int height)
{
  const Babl *gray = get_mixing_format (scene);
  g_autofree float *levels = NULL;

  if (!scene->is_result || !dt_format_is_gray (gray) || dt_format_is_gray (scene->format))
    return convert (scene->format, pixels, width, height);

  levels = g_malloc_n ((gsize) width * height, babl_format_get_bytes_per_pixel (gray));
  babl_process (babl_fish (scene->format, gray), pixels, levels, (long) width * height);
  return convert (gray, levels, width, height);
}

static GeglBuffer *
wrap (gpointer pixels, const Babl *format, const DtGrid *grid)
{
  return gegl_buffer_linear_new_from_data (pixels, format,
                                           GEGL_RECTANGLE (0, 0, grid->width, grid->height),
                                           GEGL_AUTO_ROWSTRIDE, NULL, NULL);
}

static cairo_surface_t *
mix_with_layer (const DtScene *scene, DtGrid grid, guint8 *pixels)
{
  const DtSource *source = scene->subject->source;
  const GeglRectangle *area = &scene->subject->task.plan.area;
  const Babl *format = get_mixing_format (scene);
  gsize n = (gsize) grid.width * grid.height;
  g_autoptr (DtSource) selection = dt_source_of_selection (source);
  g_autofree guint8 *below = g_malloc_n (n, babl_format_get_bytes_per_pixel (format));
  g_autofree guint8 *shares = g_malloc_n (n, sizeof (float));
  g_autoptr (GeglBuffer) base = wrap (below, format, &grid);
  g_autoptr (GeglBuffer) result = wrap (pixels, scene->format, &grid);
  g_autoptr (GeglBuffer) mask = wrap (shares, babl_format ("Y float"), &grid);

  grid.x += area->x - source->area.x;
  grid.y += area->y - source->area.y;
  dt_grid_sample (&grid, source,
                  source->is_mask ? dt_format_with_curve_of (format, source->format) : format,
                  below);
  dt_grid_sample (&grid, selection, babl_format ("Y float"), shares);
  dt_mix_by_selection (base, result, mask);
  gegl_buffer_flush (base);
  return convert (format, below, grid.width, grid.height);
}

cairo_surface_t *
dt_scene_render (DtScene *scene, const DtGrid *grid, const DtControl *control, GError **error)
{
  g_autofree guint8 *pixels = dt_alloc ((gsize) grid->width * grid->height,
                                        babl_format_get_bytes_per_pixel (scene->format), error);

  if (!pixels || !scene->draw (scene, grid, pixels, control, error))
    return NULL;
  if (scene->is_result && scene->subject->task.limited)
    return mix_with_layer (scene, *grid, pixels);

  return dt_scene_convert (scene, pixels, grid->width, grid->height);
}

char *
dt_format_number (double value)
{
  g_autofree char *size = g_strdup_printf (fabs (value) >= 1e5 ? "%.0f" : "%.5g", fabs (value));

  return g_strconcat (value < 0 ? "−" : "", size, NULL);
}

char *
dt_format_length (double value, const char *unit)
{
  g_autofree char *number = dt_format_number (value);

  return g_strjoin (" ", number, unit, NULL);
}

char *
dt_format_duration (double seconds)
{
  if (seconds < 100)
    return g_strdup_printf (_ ("about %.0f seconds"), seconds);
  if (seconds < 100 * 60)
    return g_strdup_printf (_ ("about %.0f minutes"), seconds / 60);

  return g_strdup_printf (_ ("about %.0f hours"), seconds / 3600);
}
