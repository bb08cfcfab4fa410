#include "field-scene.h"

#include "plugins/common/job.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* An engine's drawing has this many pixels along each of the texture's. */
#define MAGNIFICATION 16

typedef struct
{
  DtScene scene;
  DtSettings settings;
  int width; /* of the texture */
  int height;
  int magnification;
  DtColor *texture;
} Scene;

static DtColor
get_texel (const Scene *self, int x, int y)
{
  return self
    ->texture[(gsize) CLAMP (y, 0, self->height - 1) * self->width + CLAMP (x, 0, self->width - 1)];
}

static int
get_value (const Scene *self, int x, int y)
{
  DtColor texel = get_texel (self, x, y);

  return self->settings.channel == DT_CHANNEL_ALPHA ? texel.alpha : texel.red;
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

  return (value / 255 - self->settings.level) * 2 * self->settings.spread;
}

/* Black on white, with the edge smoothed over one pixel of the screen. */
static DtColor
shade (const Scene *self, int x, int y, int step)
{
  double blur = MIN ((double) step / MAGNIFICATION, self->settings.spread);
  double paper = 0.5 - read_distance (self, x, y) / blur;
  guint8 gray = (guint8) lround (255 * CLAMP (paper, 0, 1));

  return (DtColor) { gray, gray, gray, 255 };
}

static gboolean
draw (DtScene *scene, const DtGrid *grid, DtColor *pixels, const DtControl *control, GError **error)
{
  const Scene *self = (Scene *) scene;

  for (int j = 0, y = grid->y; j < grid->height; j++, y += grid->step)
    for (int i = 0, x = grid->x; i < grid->width; i++, x += grid->step)
      *pixels++ = self->magnification > 1 ? shade (self, x, y, grid->step) : get_texel (self, x, y);

  return TRUE;
}

static char *
describe (DtScene *scene, int x, int y)
{
  const Scene *self = (Scene *) scene;

  return g_strdup_printf (_ ("value %d of 255"),
                          get_value (self, x / self->magnification, y / self->magnification));
}

static void
clear (DtScene *scene)
{
  g_free (((Scene *) scene)->texture);
}

static gboolean
is_flat (const Scene *self)
{
  for (int y = 0; y < self->height; y++)
    for (int x = 0; x < self->width; x++)
      if (get_value (self, x, y) != get_value (self, 0, 0))
        return FALSE;

  return TRUE;
}

static gboolean
make_texture (Scene *self, const DtSource *source, GError **error)
{
  const Babl *format = babl_format ("R'G'B'A u8");
  g_autoptr (GeglBuffer) buffer = NULL;
  DtPlan plan;

  if (!dt_job_plan (&dt_field_job, &self->settings, &source->area, &plan, error))
    return FALSE;

  self->width = plan.area.width;
  self->height = plan.area.height;
  if (!(self->texture = dt_alloc ((gsize) self->width * self->height, sizeof (DtColor), error)))
    return FALSE;

  buffer = gegl_buffer_new (&plan.area, format);
  if (!dt_field_job.run (source, &self->settings, &(DtTarget) { buffer, plan.area, format }, error))
    return FALSE;

  gegl_buffer_get (buffer, &plan.area, 1, format, self->texture, GEGL_AUTO_ROWSTRIDE,
                   GEGL_ABYSS_NONE);
  return TRUE;
}

DtScene *
dt_field_scene_new (const DtSettings *settings, const DtView *view, const DtControl *control,
                    gpointer data, GError **error)
{
  DtFieldView *field = data;
  Scene *self = dt_scene_new (sizeof *self);
  g_autoptr (DtScene) scene = &self->scene;

  *scene = (DtScene) { .draw = draw, .describe = describe, .clear = clear };
  self->magnification = g_atomic_int_get (&field->as_engine) ? MAGNIFICATION : 1;

  /* Plain numbers have no look of their own, so they are shown scaled. */
  self->settings = *settings;
  self->settings.options.control = *control;
  self->settings.values = DT_VALUES_SCALED;
  if (settings->values == DT_VALUES_RAW)
    self->settings.channel = DT_CHANNEL_GRAY;
  if (!make_texture (self, field->source, error))
    return NULL;

  scene->width = self->width * self->magnification;
  scene->height = self->height * self->magnification;
  scene->summary = self->magnification > 1
                     ? g_strdup_printf (_ ("%d × %d pixels, drawn %d times as large"), self->width,
                                        self->height, MAGNIFICATION)
                     : g_strdup_printf (_ ("%d × %d pixels"), self->width, self->height);
  if (is_flat (self))
    scene->notice = g_strdup (
      _ ("The shape has no edge. Choose other features, move the threshold, or add padding."));

  return g_steal_pointer (&scene);
}
