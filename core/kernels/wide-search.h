/* This is the state of one reader's search in doubles. See wide-search.c. */

#pragma once

#include "kernels.h"

/* A row is searched in blocks of this many pixels. */
#define DT_WIDE_BLOCK 16

struct DtWideSearch
{
  int width;
  double step_squares[2]; /* of a pixel's width and height */
  gboolean squared;       /* the values are squares, not lengths */
  double factor;          /* the values are multiplied by this */
  double column_scale;    /* turns a squared length into squared columns */
  double *along;          /* the squared length of each offset along a row, also of negative ones */

  /* The list of the columns that can hold a nearest seed for any row of the word at @top. */
  int top;
  int n;
  gint32 *columns;
  double *places; /* the same as doubles */
  guint32 *words;
  gint32 *above;
  gint32 *below;
  gint32 *starts; /* for each block, how many listed columns lie left of it */

  /* These hold nothing between rows. */
  gint32 *rows;    /* of each listed column's nearest seed */
  double *squares; /* of the distances to those */
  double *ends[2]; /* the same for all columns, from the word's first row and its last */
  gint32 *winners; /* at the start of each block */
};

/* Sets up a search in @block with the first four members of @settings, and returns the bytes that
 * it needs. If @block is NULL, it only counts them. */
gsize dt_wide_search_place (gpointer block, const DtWideSearch *settings);
