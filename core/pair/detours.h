#pragma once

#include "core/include/dt-pair.h"

/* Where a pixel of a frame lies in each key, counted from where the keys' travel alone puts it. */
typedef struct
{
  gint16 x[2];
  gint16 y[2];
} DtDetour;

/* Works like dt_blend_draw(), and also writes each pixel's detour, unless @detours is NULL. */
gboolean dt_blend_draw_with_detours (const DtBlend *blend, double time, const DtControl *control,
                                     guint8 *coverage, DtDetour *detours, GError **error);
