/* What the files of the Outline job share. */

#pragma once

#include "plugins/common/job.h"

/* The numbers of this enum are stored in users' files. */
typedef enum
{
  DT_POSITION_OUTSIDE,
  DT_POSITION_INSIDE,
  DT_POSITION_CENTER,
} DtPosition;

typedef struct
{
  DtSettings shared;
  double width;
  DtPosition position;
  double color[4];
  double softness;
} DtOutlineSettings;

/* The part of the width that lies outside the edge. */
static inline double
dt_outline_get_outer_width (const DtOutlineSettings *settings)
{
  return settings->position == DT_POSITION_INSIDE   ? 0
         : settings->position == DT_POSITION_CENTER ? settings->width / 2
                                                    : settings->width;
}

gboolean dt_outline_draw (DtRun *run, const DtTarget *target, GError **error);
