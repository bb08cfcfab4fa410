/* Relief's settings, and the drawing that they ask for. */

#pragma once

#include "core/shape/surface.h"
#include "plugins/common/job.h"

/* The numbers of this enum are stored in users' files. */
typedef enum
{
  DT_RELIEF_SHADED,
  DT_RELIEF_HEIGHT,
  DT_RELIEF_NORMALS,
} DtReliefStyle;

typedef struct
{
  DtSettings shared;
  DtSurfaceOptions surface;
  DtReliefStyle style;
  double azimuth;
  double elevation;
  gboolean flip_y;
  double detail;
  gboolean engrave;
  gboolean keep_alpha;
  double gloss;
  int look;
} DtReliefSettings;

gboolean dt_relief_draw (DtRun *run, const DtTarget *target, GError **error);
