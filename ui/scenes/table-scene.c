#include "table-scene.h"

#include "line-scene.h"

#include "plugins/common/palette.h"

#include <glib/gi18n-lib.h>

/* A row's color hides the layer by this much. */
#define OPACITY 0.7

typedef struct
{
  DtBox box;
  int front;
  int back;
} Bounds;

typedef struct
{
  DtScene scene;
  guint32 *rows;  /* as in DtRun */
  Bounds *bounds; /* of each row */
  int marked;     /* counted from 1; the worker reads it while it draws */
} Scene;

static int
get_row (const Scene *self, int x, int y, int slice)
{
  return (int) self->rows[((gsize) slice * self->scene.height + y) * self->scene.width + x] - 1;
}

static gboolean
draw (DtScene *scene, const DtGrid *grid, guint8 *pixels, const DtControl *control, GError **error)
{
  const Scene *self = (Scene *) scene;
  int marked = g_atomic_int_get (&self->marked) - 1;
  DtColor *color = (DtColor *) pixels;

  dt_scene_draw_layer (scene, grid, pixels, control, error);
  for (int j = 0; j < grid->height; j++)
    for (int i = 0; i < grid->width; i++, color++)
      {
        int row = get_row (self, grid->x + i * grid->step, grid->y + j * grid->step, grid->slice);

        if (row >= 0)
          *color = row == marked ? (DtColor) { 230, 0, 0, 255 }
                                 : dt_color_blend (*color, dt_site_color (row + 1), OPACITY);
      }

  return TRUE;
}

static void
clear (DtScene *scene)
{
  Scene *self = (Scene *) scene;

  g_free (self->rows);
  g_free (self->bounds);
}

static void
find_bounds (Scene *self)
{
  const guint32 *row = self->rows;

  for (int z = 0; z < self->scene.depth; z++)
    for (int y = 0; y < self->scene.height; y++)
      for (int x = 0; x < self->scene.width; x++, row++)
        if (*row)
          {
            Bounds *bounds = &self->bounds[*row - 1];

            *bounds = (Bounds) { dt_box_add_pixel (bounds->box, x, y),
                                 dt_box_is_empty (bounds->box) ? z : bounds->front, z };
          }
}

DtScene *
dt_table_scene_new (DtSubject *subject, const DtView *view, const DtControl *control,
                    GError **error)
{
  g_auto (DtRun) run = dt_subject_start_run (subject, control);
  const char *unit = dt_settings_get_unit_symbol (subject->settings);
  Scene *self = dt_line_scene_new_bare (sizeof *self, subject);
  g_autoptr (DtScene) scene = &self->scene;
  g_autofree char *count = NULL;

  scene->depth = subject->source->depth;
  scene->draw = draw;
  scene->clear = clear;
  if (!(run.rows = self->rows =
          dt_alloc_zeroed (dt_source_count_pixels (subject->source), sizeof *self->rows, error)) ||
      !(scene->table = dt_task_make_table (&subject->task, &run, error)) ||
      !(self->bounds =
          dt_alloc_zeroed (dt_table_count_rows (scene->table), sizeof *self->bounds, error)))
    return NULL;

  find_bounds (self);
  dt_scene_take_findings (scene, &run);
  if (unit && (count = scene->summary))
    scene->summary = g_strdup_printf (subject->settings->is_volume
                                        ? _ ("%s. Lengths are in %s, and volumes in %s³.")
                                        : _ ("%s. Lengths are in %s, and areas in %s²."),
                                      count, unit, unit);
  return g_steal_pointer (&scene);
}

gboolean
dt_is_table_scene (const DtScene *scene)
{
  return scene && scene->clear == clear;
}

int
dt_table_scene_find_row (const DtScene *scene, DtPoint pixel, int slice, int reach)
{
  gint64 least = (gint64) reach * reach + 1;
  int found = -1;

  for (int y = MAX (pixel.y - reach, 0); y <= MIN (pixel.y + reach, scene->height - 1); y++)
    for (int x = MAX (pixel.x - reach, 0); x <= MIN (pixel.x + reach, scene->width - 1); x++)
      {
        gint64 square =
          (gint64) (x - pixel.x) * (x - pixel.x) + (gint64) (y - pixel.y) * (y - pixel.y);

        if (square < least && get_row ((Scene *) scene, x, y, slice) >= 0)
          {
            least = square;
            found = get_row ((Scene *) scene, x, y, slice);
          }
      }

  return found;
}

DtBox
dt_table_scene_mark (DtScene *scene, int row, int *slice)
{
  Scene *self = (Scene *) scene;
  Bounds bounds = row >= 0 ? self->bounds[row] : (Bounds) { 0 };

  g_atomic_int_set (&self->marked, row + 1);
  *slice = (bounds.front + bounds.back) / 2;
  return bounds.box;
}
