/* The state of "Design a Mask" is the user's mask, its errors, and the masks it is compared with.
 */

#pragma once

#include "core/include/dt-theory.h"
#include "metrics.h"
#include "record.h"

#define DT_DESIGN_MAX_COMPARED 5
#define DT_ERROR_MAP_RADIUS 40
#define DT_ERROR_MAP_SIDE (2 * DT_ERROR_MAP_RADIUS + 1)

/* The compared masks belong to this set once the user has added one of their own. */
#define DT_NO_MASK_SET (-1)

typedef struct
{
  DtWeights weights;
  DtMaskName name;

  /* This number runs from 0 to DT_DESIGN_MAX_COMPARED. No two curves in the chart share it, and a
   * mask keeps it for as long as it stays in the chart. */
  int color;
} DtDesignMask;

typedef struct
{
  DtDesignMask mask;

  /* This says why the mask cannot be used. While it is set, the next two members mean nothing. */
  GError *problem;
  DtMaxdiff maxdiff;
  float error_map[DT_ERROR_MAP_SIDE * DT_ERROR_MAP_SIDE]; /* Its one feature is in the middle. */

  int mask_set; /* This is the index of the set that is compared, or DT_NO_MASK_SET. */
  int n_compared;
  DtDesignMask compared[DT_DESIGN_MAX_COMPARED];
} DtDesign;

DtDesign *dt_design_new (void);
void dt_design_free (DtDesign *design);
void dt_design_record (DtDesign *design, DtRecord *record);

/* This accepts any weights. If they are out of range, it sets the design's problem. */
void dt_design_set_weights (DtDesign *design, const DtWeights *weights);

/* Replaces the mask by the best one with @n weights. DT_FIT_WHOLE keeps the first weight. */
void dt_design_optimize (DtDesign *design, int n, DtFit fit);

/* Returns the index of the core's preset that has exactly the mask's weights, or −1. */
int dt_design_find_preset (const DtDesign *design);

/* Adds the mask to the compared ones, unless it is among them or has a problem. The oldest one
 * gives way if there is no room. */
void dt_design_keep (DtDesign *design);

/* Lists the translated labels of the sets of masks to compare with. The first set is empty.
 * Returns NULL past the last one. */
const char *dt_design_get_mask_set_label (int mask_set);

/* Replaces the compared masks by those of a set. */
void dt_design_compare_with (DtDesign *design, int mask_set);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtDesign, dt_design_free)
