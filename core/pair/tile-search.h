/* Finds the best pose of a template whose pivot lies in one tile of the scene. */

#pragma once

#include "pose.h"

typedef struct
{
  const DtPattern *pattern;
  const DtPyramid *pyramid;
  const DtClaim *claims;
  int n_claims;

  /* This is asked now and then, because one tile can take long. FALSE ends the search. */
  gboolean (*goes_on) (int worker, gpointer data);
  gpointer data;
} DtSearch;

/* Returns the size of the memory that each worker needs for dt_search_tile(). */
gsize dt_search_get_scratch_size (const DtPattern *pattern);

/* Returns FALSE if no pose in the @tile costs @limit or less. */
gboolean dt_search_tile (const DtSearch *search, DtBox tile, double limit, int worker,
                         gpointer scratch, DtPose *best);
