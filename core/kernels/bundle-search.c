/* This is dt_search_line() for a bundle of lines at once, with one line in each lane. Neighboring
 * lines have nearly the same winners, so they share the range that is tried. */

#include "doubles.h"

#include <math.h>

#define VECTORS (DT_BUNDLE_LINES / DOUBLE_LANES)

/* This many voxels or fewer all try their whole range, which is quicker than halving it. */
#define FEW 3

static inline void
search_voxel (const DtBundle *bundle, int z, int first, int last, Doubles *restrict winners)
{
  Doubles best[VECTORS];
  Doubles place = splat_double (first);

  for (int v = 0; v < VECTORS; v++)
    {
      best[v] = splat_double (INFINITY);
      if (winners)
        winners[v] = place;
    }

  for (int u = first; u <= last; u++, place += 1)
    {
      Doubles along = bundle->step_square * ((place - (double) z) * (place - (double) z));

      for (int v = 0, i = 0; v < VECTORS; v++, i += DOUBLE_LANES)
        {
          Doubles squares = along + load_doubles (bundle->squares[u] + i);

          if (winners)
            winners[v] = pick (squares < best[v], place, winners[v]);
          best[v] = lesser (squares, best[v]);
        }
    }

  memcpy (bundle->results[z], best, sizeof best);
}

static void
search_between (const DtBundle *bundle, int start, int end, int first, int last)
{
  while (end - start >= FEW)
    {
      int z = start + (end - start) / 2;
      Doubles winners[VECTORS], negated[VECTORS];

      search_voxel (bundle, z, first, last, winners);
      for (int v = 0; v < VECTORS; v++)
        negated[v] = -winners[v];

      search_between (bundle, start, z - 1, first, (int) -least_of_all (negated, VECTORS)[0]);
      start = z + 1;
      first = (int) least_of_all (winners, VECTORS)[0];
    }

  for (int z = start; z <= end; z++)
    search_voxel (bundle, z, first, last, NULL);
}

void
dt_search_bundle (const DtBundle *bundle)
{
  search_between (bundle, 0, bundle->n - 1, 0, bundle->n - 1);
  for (int z = 0; !bundle->gives_squares && z < bundle->n; z++)
    for (int i = 0; i < DT_BUNDLE_LINES; i++)
      bundle->results[z][i] = sqrt (bundle->results[z][i]);
}
