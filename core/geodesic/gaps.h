/* Finds the gaps in walls. */

#pragma once

#include "core/base/base.h"

typedef enum
{
  DT_GROUND_ROOM,
  DT_GROUND_WALL,
  DT_GROUND_NARROW, /* a gap, or a pocket that is nowhere wider than one */
} DtGround;

/* Returns a DtGround byte for each pixel. Gaps are at most @widest pixels wide. */
guint8 *dt_find_gaps (const DtPicture *walls, double widest, const DtControl *control,
                      GError **error);
