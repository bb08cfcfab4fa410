#include "engine-scene.h"

#include "pixel-scene.h"

#include "plugins/common/palette.h"
#include "plugins/jobs/field/cell.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The drawing has this many pixels along each of the texture's. */
#define MAGNIFICATION 16

typedef struct
{
  DtScene scene;
  const DtFieldSettings *settings;
  int width; /* of the texture */
  int height;
  DtColor *texture;
} Scene;

static int
get_value (const Scene *self, int x, int y)
{
  DtColor texel = self->texture[(gsize) CLAMP (y, 0, self->height - 1) * self->width +
                                CLAMP (x, 0, self->width - 1)];

  return self->settings->channel == DT_FIELD_CHANNEL_ALPHA ? texel.alpha : texel.red;
}

/* The distance that a shader reads at a pixel of the drawing, through bilinear filtering. */
static double
read_distance (const Scene *self, int x, int y)
{
  double u = (x + 0.5) / MAGNIFICATION - 0.5;
  double v = (y + 0.5) / MAGNIFICATION - 0.5;
  int left = (int) floor (u);
  int top = (int) floor (v);
  double value = 0;

  for (int j = top; j <= top + 1; j++)
    for (int i = left; i <= left + 1; i++)
      value += (1 - fabs (u - i)) * (1 - fabs (v - j)) * get_value (self, i, j);

  return (value / 255 - self->settings->level) * 2 * self->settings->spread;
}

/* Draws black on white, with the edge smoothed over one pixel of the screen. */
static gboolean
draw (DtScene *scene, const DtGrid *grid, guint8 *pixels, const DtControl *control, GError **error)
{
  const Scene *self = (Scene *) scene;
  double blur = MIN ((double) grid->step / MAGNIFICATION, self->settings->spread);

  for (int j = 0, y = grid->y; j < grid->height; j++, y += grid->step)
    for (int i = 0, x = grid->x; i < grid->width; i++, x += grid->step)
      *pixels++ =
        (guint8) lroundf (255 * dt_clip ((float) (0.5 - read_distance (self, x, y) / blur)));

  return TRUE;
}

static char *
describe (DtScene *scene, int x, int y, int slice)
{
  return g_strdup_printf (_ ("value %d of 255"),
                          get_value ((Scene *) scene, x / MAGNIFICATION, y / MAGNIFICATION));
}

static void
clear (DtScene *scene)
{
  g_free (((Scene *) scene)->texture);
}

DtScene *
dt_engine_scene_new (DtSubject *subject, const DtView *view, const DtControl *control,
                     GError **error)
{
  const Babl *format = babl_format ("R'G'B'A u8");
  const GeglRectangle *area = &subject->task.plan.area;
  Scene *self = dt_scene_new (sizeof *self, subject);
  g_autoptr (DtScene) scene = &self->scene;
  g_autoptr (DtSource) result = NULL;

  self->settings = (DtFieldSettings *) subject->settings;
  self->width = area->width;
  self->height = area->height;
  scene->width *= MAGNIFICATION;
  scene->height *= MAGNIFICATION;
  scene->format = babl_format ("Y' u8");
  scene->is_result = FALSE;
  scene->draw = draw;
  scene->describe = describe;
  scene->clear = clear;
  if (!(self->texture = dt_alloc (dt_area_count_pixels (area), sizeof (DtColor), error)) ||
      !(result = dt_pixel_scene_run (scene, format, control, error)))
    return NULL;

  dt_source_get (result, 0, GEGL_RECTANGLE (0, 0, area->width, area->height), format,
                 self->texture);
  scene->summary = g_strdup_printf (_ ("%d × %d pixels, drawn %d times as large"), self->width,
                                    self->height, MAGNIFICATION);
  return g_steal_pointer (&scene);
}
