#pragma once

#include "core/shape/thickness.h"

/* Works like dt_measure_thickness() on a picture, but the discs reach to its smooth edge.
 * @coverage is as in smooth-edge.h. */
gboolean dt_measure_smooth_thickness (const DtDomain *domain, const guint8 *coverage,
                                      const DtControl *control, DtDiscFunc on_disc, gpointer data,
                                      float *thickness, GError **error);
