/* One job on one drawable, and whether its destination can take the result. */

#pragma once

#include "plugins/common/job.h"

#include <libgimp/gimp.h>

typedef struct
{
  const DtJob *job;
  DtSettings settings;
  GimpImage *image;
  GimpDrawable *drawable;
  GeglRectangle source_area; /* of the drawable, before the job */
  DtPlan plan;
  const Babl *format; /* in which the job writes */
  gboolean limited;   /* the selection limits the result */
} DtOrder;

/* Fills in an order, or says what stands in its way and which destination would do. Changes
 * nothing. */
gboolean dt_order_init (DtOrder *order, const DtJob *job, const DtSettings *settings,
                        GimpDrawable *drawable, GError **error);

/* Whether the result covers other pixels than the drawable does. */
gboolean dt_order_resizes (const DtOrder *order);
