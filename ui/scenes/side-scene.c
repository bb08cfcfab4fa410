#include "side-scene.h"

#include <math.h>

/* A slice is drawn at most this many pixels high. */
#define MAX_STRETCH 64

typedef struct
{
  DtScene scene;
  DtScene *volume;
} Scene;

static int
find_slice (const Scene *self, int y)
{
  return self->volume->depth - 1 - (int) ((y + 0.5) * self->volume->depth / self->scene.height);
}

static gboolean
draw (DtScene *scene, const DtGrid *grid, guint8 *pixels, const DtControl *control, GError **error)
{
  const Scene *self = (Scene *) scene;
  gsize row_size = (gsize) grid->width * babl_format_get_bytes_per_pixel (scene->format);
  DtGrid row = { grid->x, grid->slice, grid->step, grid->width, 1, .slice = -1 };

  for (int j = 0; j < grid->height; j++, pixels += row_size)
    {
      DtControl part =
        dt_control_part (control, (double) j / grid->height, (j + 1.0) / grid->height);
      int before = row.slice;

      row.slice = find_slice (self, grid->y + j * grid->step);
      if (row.slice == before)
        memcpy (pixels, pixels - row_size, row_size);
      else if (!self->volume->draw (self->volume, &row, pixels, &part, error))
        return FALSE;
    }

  return TRUE;
}

static char *
describe (DtScene *scene, int x, int y, int slice)
{
  const Scene *self = (Scene *) scene;

  return self->volume->describe (self->volume, x, slice, find_slice (self, y));
}

static void
clear (DtScene *scene)
{
  dt_scene_unref (((Scene *) scene)->volume);
}

DtScene *
dt_side_scene_new (DtScene *volume)
{
  const DtSettings *settings = volume->subject->settings;
  double stretch = MIN (settings->spacing_z / settings->options.spacing_x, MAX_STRETCH);
  Scene *self = dt_scene_new (sizeof *self, volume->subject);
  DtScene *scene = &self->scene;

  self->volume = dt_scene_ref (volume);
  scene->width = volume->width;
  scene->height = (int) ceil (volume->depth * stretch);
  scene->depth = volume->height;
  scene->format = volume->format;
  scene->is_result = volume->is_result;
  scene->draw = draw;
  scene->describe = volume->describe ? describe : NULL;
  scene->clear = clear;
  return scene;
}
