/* A picture as one float for each pixel, which is NaN if the pixel has no value. */

#pragma once

#include "samples.h"

typedef struct
{
  DtSamples samples; /* reads the values */
  float *values;
  float quantum; /* the step between the numbers that the picture had, or 0 */
  gboolean has_missing;
} DtPlane;

/* Copies gray as it is stored, and mixes colors with the weights of luminance. */
gboolean dt_plane_init (DtPlane *plane, const DtSamples *samples, const DtControl *control,
                        GError **error);

/* Mixes colors so that the shape stands out most. A picture that was converted from 8 bits
 * gets those numbers back, so that its precision makes no difference. */
gboolean dt_plane_init_for_contrast (DtPlane *plane, const DtSamples *samples,
                                     const DtControl *control, GError **error);

void dt_plane_clear (DtPlane *plane);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (DtPlane, dt_plane_clear)

/* Blurs each slice with a Gaussian. @scratch has a byte for each pixel. */
gboolean dt_plane_blur (DtPlane *plane, double sigma, guint8 *scratch, const DtControl *control,
                        GError **error);
