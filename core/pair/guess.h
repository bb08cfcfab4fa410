/* Finds good poses in a tile quickly, with no proof that they are the best. */

#pragma once

#include "tile-search.h"

/* Returns how many guesses a tile gets. */
int dt_guess_count (const DtTemplate *template);

/* Fills in the tile's guesses. One that has an infinite cost is none. */
void dt_guess_tile (const DtSearch *search, DtTile *tile, int worker, gpointer scratch);

/* Gives the tile the best of its guesses that no match has claimed, unless it has a better pose. */
void dt_guess_apply (const DtSearch *search, DtTile *tile);

/* Returns the best pose within a few pixels of @pose that has its pivot in the @box. */
DtPose dt_guess_polish (const DtSearch *search, DtPose pose, DtBox box, int worker,
                        gpointer scratch);
