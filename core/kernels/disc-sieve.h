/* These are the terms that disc-sieve.c shares with shape/thickness.c, which explains the half
 * grid. */

#pragma once

#include "kernels.h"

/* Points are sifted this many at a time. */
#define DT_SIEVE_POINTS 1024

/* A range of pixels along one axis. */
typedef struct
{
  int first;
  int last;
} DtRange;

struct DtDiscSieve
{
  int width; /* in pixels */
  int height;
  double size_x; /* of a pixel */
  double size_y;

  /* The squared radii in the grid's row @y, and in the rows above and below it. */
  const float *rows[3];
  int y;

  /* These are the discs that passed, each with the first and the last column and row of its box. A
   * box may be empty. */
  int n;
  int x[DT_SIEVE_POINTS];
  int left[DT_SIEVE_POINTS];
  int right[DT_SIEVE_POINTS];
  int top[DT_SIEVE_POINTS];
  int bottom[DT_SIEVE_POINTS];
};
