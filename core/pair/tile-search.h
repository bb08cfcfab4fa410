/* Finds the best pose of a template whose pivot lies in one tile of the scene. */

#pragma once

#include "pose.h"

typedef struct
{
  const DtTemplate *template;
  const DtPyramid *pyramid;
  const DtClaim *claims;
  int n_claims;

  /* This is asked now and then, because one tile can take long. FALSE ends the search. */
  gboolean (*goes_on) (int worker, gpointer data);
  gpointer data;
} DtSearch;

/* Returns the size of the memory that each worker needs for dt_search_tile(). */
gsize dt_search_get_scratch_size (const DtTemplate *template);

typedef struct
{
  DtBox box;
  DtPose best;     /* the best pose that is known; its cost is infinite if there is none */
  double proven;   /* no other pose costs this or less, and is better */
  double effort;   /* what the last search took; one unit is a batch of probes */
  DtPose *guesses; /* see guess.h */
} DtTile;

/* Returns probes that lack only their level and their turn. */
DtProbes dt_search_make_probes (const DtSearch *search, DtBox tile, gpointer scratch);

/* Looks for a better pose that costs at most the @limit, and gives up after that much @effort. */
void dt_search_tile (const DtSearch *search, DtTile *tile, double limit, double effort, int worker,
                     gpointer scratch);
