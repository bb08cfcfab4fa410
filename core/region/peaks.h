#pragma once

#include "components.h"

/* Gives each pixel the largest of the @values in its connected component, and the others 0. The
 * components are those of the @labels, or of the positive values if the labels have only a size.
 * The rows of the values are @stride apart. Free the result with g_free(). */
float *dt_find_peaks (const float *values, gsize stride, const DtLabelPicture *labels,
                      DtConnectivity connectivity, DtOutside outside, const DtControl *control,
                      GError **error);
