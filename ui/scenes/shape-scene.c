#include "shape-scene.h"

#include "plugins/common/palette.h"

#include <glib/gi18n-lib.h>

/* The tint hides the layer by this much. */
#define OPACITY 0.75

typedef struct
{
  DtScene scene;
  DtFeatureMap *features;
} Scene;

static gsize
get_index (const DtScene *scene, int x, int y, int slice)
{
  return ((gsize) slice * scene->height + y) * scene->width + x;
}

/* The shape is tinted as it was found, whether or not it is then inverted. */
static gboolean
draw (DtScene *scene, const DtGrid *grid, guint8 *pixels, const DtControl *control, GError **error)
{
  const DtFeatureMap *features = ((Scene *) scene)->features;
  const DtSource *source = scene->subject->source;
  DtColor *color = (DtColor *) pixels;

  dt_grid_sample (grid, source,
                  source->is_mask ? dt_format_with_curve_of (scene->format, source->format)
                                  : scene->format,
                  pixels);
  for (int j = 0; j < grid->height; j++)
    for (int i = 0; i < grid->width; i++, color++)
      {
        gsize index =
          get_index (scene, grid->x + i * grid->step, grid->y + j * grid->step, grid->slice);
        DtColor tint =
          features->labels ? dt_site_color (features->labels[index]) : (DtColor) { 255, 0, 160 };

        if (features->picture.pixels[index] != features->inverted)
          *color = dt_color_blend (*color, tint, OPACITY);
      }

  return TRUE;
}

static char *
describe (DtScene *scene, int x, int y, int slice)
{
  const DtFeatureMap *features = ((Scene *) scene)->features;
  gsize index = get_index (scene, x, y, slice);

  if (features->picture.pixels[index] == features->inverted)
    return g_strdup (_ ("background"));
  if (!features->labels)
    return g_strdup (_ ("shape"));

  return g_strdup_printf (_ ("label %.0f"), dt_label_to_number (features, features->labels[index]));
}

static void
clear (DtScene *scene)
{
  g_clear_pointer (&((Scene *) scene)->features, dt_feature_map_unref);
}

DtScene *
dt_shape_scene_new (DtSubject *subject, const DtView *view, const DtControl *control,
                    GError **error)
{
  Scene *self = dt_scene_new (sizeof *self, subject);
  g_autoptr (DtScene) scene = &self->scene;
  g_auto (DtRun) run = dt_subject_start_run (subject, control);

  scene->width = subject->source->area.width;
  scene->height = subject->source->area.height;
  scene->depth = subject->source->depth;
  scene->format = babl_format ("R'G'B'A u8");
  scene->is_result = FALSE;
  scene->draw = draw;
  scene->describe = describe;
  scene->clear = clear;
  if (!(self->features = dt_run_read_features (&run, run.source, 1, error)))
    return NULL;

  dt_notice_merge (&scene->notice, &run.notice);
  scene->summary = g_strdup (_ ("This is the layer with its shape tinted, and not the result."));
  return g_steal_pointer (&scene);
}
