/* Lays out the memory of a row search, which is the same at every CPU level. */

#include "row-search.h"

#include "core/base/base.h"

/* This is larger than any distance. */
#define NO_BOUND (2 * DT_LONGEST_SEARCH)

gsize
dt_row_search_place (gpointer block, int width, gboolean squared, double factor)
{
  DtRowSearch search = { width, squared, factor, .list.top = -1 };
  gsize n_chunks = dt_count_pieces (width, DT_CHUNK);
  gsize n_columns = n_chunks * DT_CHUNK + 2 * DT_BLOCK;
  gsize size = dt_align_size (sizeof search);

#define PLACE(pointer, count)                                                                      \
  ((pointer) = block ? (gpointer) ((guint8 *) block + size) : NULL,                                \
   size += dt_align_size ((count) * sizeof *(pointer)))

  PLACE (search.bounds, n_chunks);
  PLACE (search.winners, n_columns / DT_BLOCK + DT_MAX_LANES);
  PLACE (search.list.starts, n_columns / DT_BLOCK);
  PLACE (search.list.steady, n_columns / DT_BLOCK);
  PLACE (search.list.columns, n_columns);
  PLACE (search.list.words, n_columns);
  PLACE (search.list.above, n_columns);
  PLACE (search.list.below, n_columns);
  PLACE (search.list.seeds, n_columns);
  PLACE (search.squares[0], n_columns + DT_BLOCK);
  PLACE (search.squares[1], n_columns + DT_BLOCK);
  PLACE (search.keys, (n_chunks + 2) * DT_CHUNK);
  PLACE (search.heights, n_chunks);

#undef PLACE

  if (block)
    {
      for (gsize i = 0; i < n_chunks; i++)
        {
          search.bounds[i] = NO_BOUND;
          search.heights[i].top = -1;
        }
      search.squares[0] += DT_BLOCK;
      search.squares[1] += DT_BLOCK;
      search.keys += DT_CHUNK;
      *(DtRowSearch *) block = search;
    }

  return size;
}
