/* The colors of a key, with which the shapes next to it are drawn. Its ink is what lies within its
 * shape, and its paper what lies around. Both go on beyond that, in their nearest colors. */

#pragma once

#include "keys.h"

typedef enum
{
  DT_PAINT_PAPER,
  DT_PAINT_INK,
} DtPaintKind;

typedef struct
{
  gboolean exists;
  DtPoint first;    /* a pixel that has this paint alone */
  DtPoint *nearest; /* such a pixel for each of the canvas; NULL if they all have one color */
} DtPaint;

typedef struct
{
  const Babl *format;
  const Babl *mixing_format; /* four premultiplied floats, under the curve of the shapes */
  int width;
  int height;
  guint8 *pixels;
  DtPaint paints[2];
} DtPaints;

/* Reads slice @z, whose shape is the @key, in a @format. */
DtPaints *dt_paints_new (const DtSource *source, int z, const DtKey *key, const Babl *format,
                         const DtControl *control, GError **error);
void dt_paints_free (DtPaints *paints);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtPaints, dt_paints_free)

/* Writes the colors of at most DT_LONGEST_SPAN @places, which may lie anywhere, in the
 * mixing format. */
void dt_paints_get_colors (const DtPaints *paints, DtPaintKind kind, const DtPoint *places, int n,
                           float *colors);

/* Says whether ink and paper would become alike as one key's colors fade into the other's. They do
 * between black on white and white on black. */
gboolean dt_paints_are_opposite (const DtPaints *a, const DtPaints *b);
