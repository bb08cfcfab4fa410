/* Pictures whose shape is known, because they are drawn here, with what detection should find. */

#pragma once

#include "core/segment/segment.h"

typedef double (*PaintFunc) (int x, int y);

typedef struct
{
  const char *name;
  PaintFunc paint; /* gives the picture */
  PaintFunc truth; /* is above one half on the shape, or NULL for no shape */
  double white;    /* the picture has whole numbers unless this is 1 */
  double noise;
  DtFoundKind kind;
  double wrong_share; /* of the shape's area */
  gboolean is_ambiguous;
} Case;

/* The pictures are wider and higher than a box, and large enough for several threads. */
#define WIDTH 320
#define HEIGHT 224
#define N_PIXELS (WIDTH * HEIGHT)

extern const Case cases[];
extern const gsize n_cases;

/* Describes the picture in @samples, and returns its values, which the caller frees. */
float *paint_case (const Case *self, DtSamples *samples);

double paint_crowded_discs (int x, int y);
double paint_fading_stroke (int x, int y);
