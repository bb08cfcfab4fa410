#include "path-scene.h"

#include "plugins/jobs/geodesic/ground.h"
#include "ui/scenes/line-scene.h"
#include "ui/scenes/pixel-scene.h"
#include "ui/scenes/raster-scene.h"

#include <glib/gi18n-lib.h>

static gboolean
draw_result (DtScene *scene, const DtGrid *grid, guint8 *pixels, const DtControl *control,
             GError **error)
{
  DtScene *result = ((DtPathScene *) scene)->result;

  return result->draw (result, grid, pixels, control, error);
}

static char *
describe (DtScene *scene, int x, int y, int slice)
{
  DtScene *result = ((DtPathScene *) scene)->result;

  return result->describe (result, x, y, slice);
}

static void
clear (DtScene *scene)
{
  DtPathScene *self = (DtPathScene *) scene;

  g_clear_pointer (&self->result, dt_scene_unref);
  dt_geodesic_paths_clear (&self->paths);
}

const DtPathScene *
dt_scene_as_path_scene (const DtScene *scene)
{
  return scene && scene->clear == clear ? (const DtPathScene *) scene : NULL;
}

static DtScene *
make_result (DtPathScene *self, const DtView *view, const DtControl *control, GError **error)
{
  DtSubject *subject = self->scene.subject;
  g_auto (DtRun) run = dt_subject_start_run (subject, control);
  DtRaster *raster;

  if (subject->task.plan.content == DT_CONTENT_COVERAGE)
    return dt_pixel_scene_new (subject, view, control, error);

  raster = dt_geodesic_solve (&run, &self->paths, error);
  return raster ? dt_raster_scene_new_for_run (subject, view, &run, raster, error) : NULL;
}

static DtPoint
find_open_pixel (const DtPicture *walls, DtPoint near)
{
  DtPoint found = { DT_NOWHERE, DT_NOWHERE };
  gint64 least = G_MAXINT64;

  for (gint64 y = 0; y < walls->height; y++)
    for (gint64 x = 0; x < walls->width; x++)
      {
        gint64 square = (x - near.x) * (x - near.x) + (y - near.y) * (y - near.y);

        if (square < least && !walls->pixels[y * walls->stride + x])
          {
            least = square;
            found = (DtPoint) { (int) x, (int) y };
          }
      }

  return found;
}

static gboolean
explain_refusal (DtPathScene *self, const GError *refusal, const DtControl *control, GError **error)
{
  const DtSubject *subject = self->scene.subject;
  g_auto (DtRun) run = dt_subject_start_run (subject, control);
  g_autofree float *costs = NULL;
  g_autoptr (DtFeatureMap) walls = dt_geodesic_read_ground (&run, &costs, error);

  if (!walls)
    return FALSE;

  dt_notice_add_doubt (&self->scene.notice, "%s", refusal->message);
  dt_notice_merge (&self->scene.notice, &walls->notice);
  if (!subject->other)
    self->way_out = find_open_pixel (
      &walls->picture,
      dt_source_from_layer (subject->source, ((DtGeodesicSettings *) subject->settings)->start));
  return TRUE;
}

/* Takes over all that the result has to show. A path is shown over the layer. */
static void
show_result (DtPathScene *self)
{
  DtScene *scene = &self->scene;
  DtScene *result = self->result;
  const DtSubject *subject = scene->subject;
  const DtPlan *plan = &subject->task.plan;

  scene->describe = result->describe ? describe : NULL;
  scene->summary = g_steal_pointer (&result->summary);
  scene->lines = dt_lines_steal (&result->lines);
  dt_notice_merge (&scene->notice, &result->notice);

  self->works = plan->content != DT_CONTENT_LINES ||
                dt_geodesic_has_end ((DtGeodesicSettings *) subject->settings);
  if (!self->works)
    dt_notice_add_doubt (&scene->notice,
                         _ ("The path has no end yet. Set one with a click in the preview."));

  if (plan->content != DT_CONTENT_LINES)
    {
      scene->draw = draw_result;
      scene->format = result->format;
      scene->is_result = result->is_result;
      scene->legend = result->legend;
      scene->legend.unit = g_strdup (result->legend.unit);
      result->legend.colors = NULL;
    }
}

DtScene *
dt_path_scene_new (DtSubject *subject, const DtView *view, const DtControl *control, GError **error)
{
  DtPathScene *self = dt_line_scene_new_bare (sizeof *self, subject);
  g_autoptr (DtScene) scene = &self->scene;
  g_autoptr (GError) refusal = NULL;

  scene->clear = clear;
  self->way_out = (DtPoint) { DT_NOWHERE, DT_NOWHERE };
  if ((self->result = make_result (self, view, control, &refusal)))
    show_result (self);
  else if (!g_error_matches (refusal, DT_ERROR, DT_ERROR_INVALID))
    {
      g_propagate_error (error, g_steal_pointer (&refusal));
      return NULL;
    }
  else if (!explain_refusal (self, refusal, control, error))
    return NULL;

  return g_steal_pointer (&scene);
}
