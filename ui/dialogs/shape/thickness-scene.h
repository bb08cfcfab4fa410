/* The map of thickness, with figures about the shape's pixels. */

#pragma once

#include "ui/scenes/scene.h"

#define DT_MAX_BINS 32

/* The figures are lengths, even if the map has their squares. */
typedef struct
{
  gsize n_pixels;
  double mean;
  double deviation;
  double thinnest;
  double thickest;

  /* Bin i counts the pixels that are more than i and at most i + 1 times its width thick. */
  gsize bins[DT_MAX_BINS];
  int n_bins;
  double bin_width;
} DtThicknessFigures;

DtScene *dt_thickness_scene_new (DtSubject *subject, const DtView *view, const DtControl *control,
                                 GError **error);

/* Returns NULL if @scene is NULL, is of another kind, or has no shape. */
const DtThicknessFigures *dt_thickness_scene_get_figures (const DtScene *scene);
