/* Lays out a row search, alike for every level. */

#include "row-search.h"

#include "core/solver.h"

/* More than any distance. */
#define NO_BOUND (2 * DT_LONGEST_SEARCH)

gsize
dt_row_search_place (gpointer block, int width, gboolean squared, double factor)
{
  DtRowSearch search = { width, squared, factor, .list_top = -1, .heights_top = -1 };
  gsize n_chunks = dt_count_pieces (width, DT_CHUNK);
  gsize n_columns = n_chunks * DT_CHUNK + 2 * DT_BLOCK;
  gsize size = dt_align_size (sizeof search);

#define PLACE(pointer, count)                                                                      \
  ((pointer) = block ? (gpointer) ((guint8 *) block + size) : NULL,                                \
   size += dt_align_size ((count) * sizeof *(pointer)))

  PLACE (search.bounds, n_chunks);
  PLACE (search.winners, n_columns / DT_BLOCK);
  PLACE (search.list.starts, n_columns / DT_BLOCK);
  PLACE (search.list.columns, n_columns);
  PLACE (search.list.words, n_columns);
  PLACE (search.list.above, n_columns);
  PLACE (search.list.below, n_columns);
  PLACE (search.list.seeds, n_columns);
  PLACE (search.keys, n_columns);
  PLACE (search.heights, (gsize) (DT_WORD_ROWS + 1) * dt_padded_width (width));

#undef PLACE

  if (block)
    {
      for (gsize i = 0; i < n_chunks; i++)
        search.bounds[i] = NO_BOUND;
      search.keys += DT_BLOCK;
      *(DtRowSearch *) block = search;
    }

  return size;
}
