/* One row of the comparison: a method's figures and a thumbnail of its error. */

#pragma once

#include "transform-scene.h"

#define DT_THUMBNAIL_WIDTH 64
#define DT_THUMBNAIL_HEIGHT 40

typedef struct
{
  DtSettings method;
  gboolean however_slow;
} DtRowRequest;

typedef struct
{
  double seconds_needed; /* not 0 if the method was held back as too slow */
  DtFigures figures;
  cairo_surface_t *thumbnail;
} DtRowResult;

/* May run on any thread. */
DtRowResult *dt_row_measure (const DtRowRequest *request, const DtControl *control,
                             DtFeatureCache *cache, GError **error);
void dt_row_result_free (gpointer result);

/* The settings of the transform that show a method's error. */
DtSettings dt_row_error_settings (const DtSettings *method);
