/* The state of "Design a Mask": the weights as typed, what the core says of the last ones that made
 * a metric, and other masks to compare with. */

#pragma once

#include "core/include/dt-theory.h"

#define DT_DESIGN_MAX_COMPARED 5
#define DT_ERROR_MAP_RADIUS 40
#define DT_ERROR_MAP_SIDE (2 * DT_ERROR_MAP_RADIUS + 1)

typedef struct
{
  DtWeights weights;
  char label[96];
} DtDesignMask;

typedef struct
{
  DtWeights typed;
  GError *problem; /* why those make no metric, or NULL */

  DtDesignMask mask;
  DtMaxdiff maxdiff;
  float error_map[DT_ERROR_MAP_SIDE * DT_ERROR_MAP_SIDE]; /* the error around one feature */

  int figure; /* whose masks the rivals are, or −1 if they are the user's own choice */
  int n_compared;
  DtDesignMask compared[DT_DESIGN_MAX_COMPARED];
} DtDesign;

DtDesign *dt_design_new (void);
void dt_design_free (DtDesign *design);

void dt_design_set_weights (DtDesign *design, const DtWeights *weights);

/* Takes the best @n weights. Whole ones keep the first weight, rounded. */
void dt_design_optimize (DtDesign *design, int n, DtFit fit);

/* Adds the present mask to the rivals if it is new, in place of the oldest if there is no room. */
void dt_design_keep (DtDesign *design);

/* Lists sets of rivals, translated: returns NULL past the last. The first is empty. */
const char *dt_design_figure_label (int figure);
void dt_design_show_figure (DtDesign *design, int figure);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtDesign, dt_design_free)
