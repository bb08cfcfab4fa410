/* One reader's search for exact Euclidean distances, which row-search.c explains. */

#pragma once

#include "kernels.h"

/* A row is searched in chunks of this many pixels, and a chunk in blocks. */
#define DT_CHUNK 64
#define DT_BLOCK 16

/* Coordinates are held in 16 bits, those of the last chunk's padding too. */
#define DT_LONGEST_SEARCH (G_MAXINT16 + 1 - DT_CHUNK)

/* The columns that can hold a nearest seed of any row in one word. */
typedef struct
{
  int top; /* of that word */
  gint32 *columns;
  guint32 *words;
  gint32 *above;
  gint32 *below;
  gint32 *starts; /* for each block, how many listed columns lie left of it */
  gint32 *seeds;  /* each one's nearest seed to the current row, as a pair of x and y */
  guint8 *steady; /* for each DT_BLOCK of them, whether their seeds are the same in every row */
} DtShortlist;

/* For each pixel of a chunk in the rows of one word: twice the rows to the nearest seed in its
 * column, plus 1 if that is below. */
typedef struct
{
  guint8 rows[DT_WORD_ROWS][DT_CHUNK];
  _Alignas (DT_CHUNK) int top;
} DtHeights;

struct DtRowSearch
{
  int width;
  gboolean squared; /* the values are squares, not lengths */
  double factor;    /* and are multiplied by this */

  /* Set for each row. */
  int y;
  DtWordRow word;

  /* Kept from row to row. */
  int last_y;
  gint32 *bounds; /* for each chunk: none of its distances, rounded down, is larger */
  DtShortlist list;
  DtHeights *heights; /* for each chunk */

  /* Scratch. */
  gint32 *winners;
  gint32 *squares[2];
  gint16 *keys;
};

/* Sets up a search in @block, and returns the bytes that it needs. With no block it only counts. */
gsize dt_row_search_place (gpointer block, int width, gboolean squared, double factor);
