#include "keys.h"

#include "alike.h"
#include "layer-shape.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* Copies what lies on the @canvas of a layer that has these @bounds. The rest is background. */
static DtKey
place (const DtFeatureMap *map, const GeglRectangle *bounds, const GeglRectangle *canvas,
       guint8 *coverage)
{
  DtKey key = { { coverage, canvas->width, canvas->height, canvas->width } };
  gsize n = dt_area_count_pixels (canvas);
  GeglRectangle part;

  memset (coverage, map->inverted ? 255 : 0, n);
  gegl_rectangle_intersect (&part, bounds, canvas);
  if (part.width > 0)
    key.bounds =
      (GeglRectangle) { part.x - canvas->x, part.y - canvas->y, part.width, part.height };
  for (int y = part.y; y < part.y + part.height; y++)
    memcpy (coverage + (y - canvas->y) * key.picture.stride + (part.x - canvas->x),
            map->picture.pixels + (y - bounds->y) * map->picture.stride + (part.x - bounds->x),
            part.width);

  for (gsize i = 0; i < n; i++)
    key.area += coverage[i] >= 128;

  return key;
}

typedef struct
{
  DtKeys *keys;
  const DtSource *source;
  const char *why_no_edge;
} Reading;

static DtFeatureMap *
read_key (int z, const DtReading *reading, const DtControl *control, gpointer data, GError **error)
{
  Reading *self = data;
  const GeglRectangle *area = &self->source->area;
  DtFeatureMap *map = dt_layer_shape_read (self->source, z, reading, area, TRUE, control, error);

  if (map)
    self->keys->keys[z] = place (map, &self->source->slices[z].bounds, area,
                                 self->keys->coverage + z * dt_area_count_pixels (area));
  if (map && !self->why_no_edge)
    self->why_no_edge = map->why_no_edge;

  return map;
}

DtKeys *
dt_keys_read (DtRun *run, double share, GError **error)
{
  g_autoptr (DtKeys) self = g_malloc0 (sizeof *self + run->source->depth * sizeof (DtKey));
  Reading reading = { self, run->source };

  self->n = run->source->depth;
  if (!(self->coverage = dt_alloc (dt_source_count_pixels (run->source), 1, error)) ||
      !dt_run_read_alike (run, self->n, share, read_key, &reading, NULL, NULL, error))
    return NULL;

  for (int z = 0; z < self->n; z++)
    if (dt_key_has_edge (&self->keys[z]))
      return g_steal_pointer (&self);

  dt_refuse (error, _ ("No layer has a shape on the canvas. %s"),
             reading.why_no_edge ? reading.why_no_edge
                                 : _ ("Move the layers, or enlarge the canvas."));
  return NULL;
}

void
dt_keys_free (DtKeys *keys)
{
  g_free (keys->coverage);
  g_free (keys);
}
