#include "pixel-scene.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  DtScene scene;
  DtSource *result;
} Scene;

static gboolean
draw (DtScene *scene, const DtGrid *grid, guint8 *pixels, const DtControl *control, GError **error)
{
  const DtSource *result = ((Scene *) scene)->result;

  dt_grid_sample (grid, result, result->format, pixels);
  return TRUE;
}

const DtSource *
dt_pixel_scene_get_result (const DtScene *scene)
{
  return ((const Scene *) scene)->result;
}

static char *
describe (DtScene *scene, int x, int y, int slice)
{
  const DtSource *result = ((Scene *) scene)->result;
  const DtPlan *plan = &scene->subject->task.plan;
  guint8 rgba[4];

  dt_source_get (result, slice, GEGL_RECTANGLE (x, y, 1, 1),
                 dt_format_like (result->format, FALSE, TRUE, "u8"), rgba);
  if (dt_plan_makes_data (plan) || plan->content == DT_CONTENT_COVERAGE)
    return g_strdup_printf (_ ("value %d of 255"), rgba[0]);

  return g_strdup_printf (_ ("color %d %d %d, alpha %d"), rgba[0], rgba[1], rgba[2], rgba[3]);
}

static void
clear (DtScene *scene)
{
  g_clear_pointer (&((Scene *) scene)->result, dt_source_unref);
}

DtSource *
dt_pixel_scene_run (DtScene *scene, const Babl *format, const DtControl *control, GError **error)
{
  const DtSubject *subject = scene->subject;
  const GeglRectangle *area = &subject->task.plan.area;
  g_autoptr (DtSource) result = dt_source_new (area);
  g_autofree DtTarget *targets = g_new (DtTarget, scene->depth);
  g_autofree DtSettings *settings = dt_settings_copy (subject->settings);
  g_auto (DtRun) run = dt_subject_start_run (subject, control);

  for (int z = 0; z < scene->depth; z++)
    {
      g_autoptr (GeglBuffer) buffer = gegl_buffer_new (area, format);

      targets[z] = (DtTarget) { buffer, *area, format };
      dt_source_add_slice (result, &(DtSlice) { buffer });
    }

  /* Plain numbers would look all black and white, so they are shown scaled or in colors. */
  settings->painting.values = DT_VALUES_SCALED;
  if (settings->painting.style == DT_STYLE_LABELS)
    settings->painting.style = DT_STYLE_COLORS;
  run.settings = settings;
  if (!dt_job_make_pixels (subject->job, &run, targets, error))
    return NULL;

  dt_scene_take_findings (scene, &run);
  return g_steal_pointer (&result);
}

DtScene *
dt_pixel_scene_new (DtSubject *subject, const DtView *view, const DtControl *control,
                    GError **error)
{
  const DtPlan *plan = &subject->task.plan;
  Scene *self = dt_scene_new (sizeof *self, subject);
  g_autoptr (DtScene) scene = &self->scene;
  gboolean has_numbers = plan->content == DT_CONTENT_NUMBERS;

  scene->draw = draw;
  scene->describe = describe;
  scene->clear = clear;
  if (has_numbers)
    scene->format = babl_format ("R'G'B'A u8");
  if (!(self->result =
          dt_pixel_scene_run (scene, has_numbers ? scene->format : plan->format, control, error)))
    return NULL;

  if (!scene->summary)
    scene->summary = g_strdup_printf (_ ("%d × %d pixels"), scene->width, scene->height);
  return g_steal_pointer (&scene);
}
