/* What an image's metadata says about its pixels: their size, their sign, and their channels. */

#pragma once

#include "plugins/common/job.h"

#include <libgimp/gimp.h>

/* Whether the drawable comes from a file that stored signed whole numbers. */
gboolean dt_calibration_is_signed (GimpDrawable *drawable);

/* If the settings ask for a unit, gives them the size of the image's pixels in it, so that they can
 * be used without the image. Refuses an image that does not say what is needed. */
gboolean dt_calibration_apply (GimpImage *image, const DtJob *job, DtSettings *settings,
                               DtNotice *notice, GError **error);

/* Gives a new image the calibration of its @source, and a comment that names its values' unit.
 * @keeps_scale says whether its pixels have the size of the source's. */
void dt_calibration_copy (GimpImage *source, GimpImage *result, const DtSettings *settings,
                          const DtPlan *plan, gboolean keeps_scale);
