/* Compares the objects of two shapes of one size, pair by pair. */

#pragma once

#include "object-list.h"

/* Distances are those of dt-pair.h. An object without a partner has shares of 0, and distances of
 * infinity. */
typedef struct
{
  guint32 objects[2]; /* 0 for none */
  double dice;
  double iou;
  double hausdorff;
  double hausdorff_95;
  double mean;
  double surface_dice; /* the share of both borders within the tolerance of the other */
} DtScore;

typedef struct
{
  gboolean by_overlap; /* or else objects are paired by their labels */
  double tolerance;    /* in the unit of the spacing */

  /* The scores are in order of the labels. By overlap, the second shape's lone objects come last.
   */
  DtArray scores;
  guint32 n_strays;   /* the objects that are mostly one with an object that is not their partner */
  double stray_share; /* of the pixels that both shapes have, in objects that are not partners */
} DtScoring;

/* Fills in the last three members. The caller clears the scores. */
gboolean dt_scoring_run (DtScoring *scoring, const DtObjectList lists[2], const DtControl *control,
                         GError **error);
