/* A limb is a stretch of a key's center line that lies outside the other key. A mix of distances
 * would lose it on its way, so it is paired with a limb of the other key, and carried there. */

#pragma once

#include "blend-grid.h"

#define DT_MAX_JOINTS 128

/* Over this many joints from an end that is held, the distances are those of what holds it. */
#define DT_ROOT_JOINTS 3

/* A limb in both keys, on the blend's grid. */
typedef struct
{
  int n_joints;
  DtXY joints[2][DT_MAX_JOINTS]; /* evenly spaced along it */
  gboolean is_held[2];           /* this end stays attached to what the keys share */
} DtLimb;

/* Fills the blend's list of limbs. */
gboolean dt_blend_find_limbs (DtBlend *blend, const DtControl *control, GError **error);

/* Marks the places of the limbs on the grid. */
gboolean dt_blend_vacate (DtBlend *blend, GError **error);

/* Adds the limbs to a frame; see dt_blend_draw_with_detours(). */
gboolean dt_blend_draw_limbs (const DtBlend *blend, double time, const DtControl *control,
                              guint8 *coverage, DtDetour *detours, GError **error);
