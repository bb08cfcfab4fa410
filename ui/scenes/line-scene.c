#include "line-scene.h"

gboolean
dt_scene_draw_layer (DtScene *scene, const DtGrid *grid, guint8 *pixels, const DtControl *control,
                     GError **error)
{
  const DtSource *source = scene->subject->source;
  const GeglRectangle *area = &scene->subject->task.plan.area;
  DtGrid shifted = *grid;

  shifted.x += area->x - source->area.x;
  shifted.y += area->y - source->area.y;
  dt_grid_sample (&shifted, source,
                  source->is_mask ? dt_format_with_curve_of (scene->format, source->format)
                                  : scene->format,
                  pixels);
  return TRUE;
}

gpointer
dt_line_scene_new_bare (gsize size, DtSubject *subject)
{
  DtScene *scene = dt_scene_new (size, subject);

  scene->format = babl_format ("R'G'B'A u8");
  scene->is_result = FALSE;
  scene->draw = dt_scene_draw_layer;
  return scene;
}

DtScene *
dt_line_scene_new (DtSubject *subject, const DtView *view, const DtControl *control, GError **error)
{
  const DtJob *job = subject->job;
  g_autoptr (DtScene) scene = dt_line_scene_new_bare (sizeof (DtScene), subject);
  g_auto (DtRun) run = dt_subject_start_run (subject, control);

  if (dt_job_makes_pixels (job)
        ? !dt_job_make_lines (job, &run, error)
        : !(scene->table = dt_task_make_table (&subject->task, &run, error)))
    return NULL;

  dt_scene_take_findings (scene, &run);
  if (!scene->summary && dt_job_makes_pixels (job) && dt_lines_count (&scene->lines) > 0)
    scene->summary = dt_lines_describe (&scene->lines, subject->settings);
  return g_steal_pointer (&scene);
}

static void
follow_stroke (DtStroke stroke, cairo_t *cr)
{
  const DtAnchor *anchors = stroke.anchors;
  gsize n = stroke.n;

  /* A stroke of one anchor is closed, so that it shows as a dot. */
  cairo_move_to (cr, anchors->at.x, anchors->at.y);
  for (gsize i = 1; i < n + (stroke.closed || n == 1); i++)
    {
      const DtAnchor *next = &anchors[i % n];

      cairo_curve_to (cr, anchors[i - 1].after.x, anchors[i - 1].after.y, next->before.x,
                      next->before.y, next->at.x, next->at.y);
    }
}

void
dt_lines_draw (const DtLines *lines, cairo_t *cr, double zoom)
{
  for (guint i = 0; i < dt_lines_count (lines); i++)
    follow_stroke (dt_lines_get (lines, i), cr);

  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_source_rgba (cr, 1, 1, 1, 0.8);
  cairo_set_line_width (cr, 3.5 / zoom);
  cairo_stroke_preserve (cr);
  cairo_set_source_rgb (cr, 0.85, 0.1, 0.3);
  cairo_set_line_width (cr, 1.5 / zoom);
  cairo_stroke (cr);
}

void
dt_scene_draw_lines (const DtScene *scene, cairo_t *cr, double zoom)
{
  const DtSubject *subject = scene->subject;

  cairo_save (cr);
  cairo_translate (cr, subject->source->area.x - subject->task.plan.area.x,
                   subject->source->area.y - subject->task.plan.area.y);
  dt_lines_draw (&scene->lines, cr, zoom);
  cairo_restore (cr);
}
