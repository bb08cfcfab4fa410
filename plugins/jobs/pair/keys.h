/* The shapes of all layers, as coverage over the canvas. */

#pragma once

#include "plugins/common/run.h"

typedef struct
{
  DtPicture picture;
  GeglRectangle bounds; /* of the layer, within the picture */
  gsize area;           /* the number of pixels that are at least half covered */
} DtKey;

typedef struct
{
  int n;
  guint8 *coverage;
  DtKey keys[];
} DtKeys;

/* Reads the run's source, as a step of that @share. Refuses it if no layer has a shape. */
DtKeys *dt_keys_read (DtRun *run, double share, GError **error);
void dt_keys_free (DtKeys *keys);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtKeys, dt_keys_free)

static inline gboolean
dt_key_has_edge (const DtKey *key)
{
  return key->area > 0 && key->area < (gsize) key->picture.width * key->picture.height;
}
