/* The layers between which slices are filled in. */

#pragma once

#include "plugins/common/job.h"

#include <string.h>

/* Layers with more flat colors than this are taken to have shades. */
#define DT_MOST_PAINTS 256

typedef struct
{
  const DtTarget *targets;
  int width;
  int height;
  gsize n;          /* the pixels of a slice */
  int period;       /* of the layers among the result's slices */
  guint8 *pixels;   /* of all layers, in the targets' format */
  gsize size;       /* of one pixel */
  gsize color_size; /* the same without alpha */

  /* Each layer has its slice in the features, or −1 if it is blank or there are none. */
  DtFeatureMap *features;
  int *places;
  gboolean *is_kept;

  /* Labels that were painted are told apart by their colors. This has a pixel of each. */
  const guint8 *paints[DT_MOST_PAINTS];
  guint32 n_paints;

  const Babl *shades; /* the pixels as floats */
  float level;
} DtFilling;

static inline const guint8 *
dt_filling_get_layer (const DtFilling *self, int z)
{
  return self->pixels + z * self->n * self->size;
}

static inline gboolean
dt_filling_is_even (const DtFilling *self, int z)
{
  return memcmp (dt_filling_get_layer (self, z), dt_filling_get_layer (self, z) + self->size,
                 (self->n - 1) * self->size) == 0;
}

/* Finds the features and the paints. */
gboolean dt_filling_read_shapes (DtFilling *filling, DtRun *run, GError **error);

/* Writes the slice that lies this @share of the way between two layers. */
gboolean dt_filling_mix_shapes (const DtFilling *filling, const int ends[2], double share,
                                guint8 *pixels, GError **error);
