#pragma once

#include "discs.h"

/* The squared radii in a row of the half grid, and in those around it. */
typedef struct
{
  const float *rows[3]; /* from the one above to the one below */
  int y;
  int z;
  const float *front; /* the same row in the planes before and after; NULL in a picture */
  const float *back;
} DtHalfRow;

/* Returns the disc around the point @x of a row. A needless disc gets an empty box. */
DtDisc dt_sieve_disc (const DtDomain *domain, const DtHalfRow *row, int x);
