/* Finds seeds in a column's word of bits, in ways that the compiler can vectorize. */

#pragma once

#include "kernels.h"

#include <string.h>

/* Few CPUs can find the highest bit in each lane of a vector, but converting to a float does
 * that. */
static inline int
exponent_of (guint32 word)
{
  float value = (float) (gint32) word;
  gint32 bits;

  memcpy (&bits, &value, sizeof bits);
  return (bits >> 23 & 0xff) - 127;
}

/* Returns the number of the highest set bit. The bit below that one is cleared first, so that the
 * float cannot round up. */
static inline int
top_bit (guint32 word)
{
  return MAX (exponent_of (word >> 1 & ~(word >> 2)) + 1, 0);
}

static inline int
bottom_bit (guint32 word)
{
  return exponent_of (word & (0 - word));
}

/* Works like the operator ?: but always computes both sides, so that the compiler makes no
 * branch. */
static inline gint32
choose (gboolean condition, gint32 yes, gint32 no)
{
  gint32 mask = -(gint32) condition;

  return (yes & mask) | (no & ~mask);
}

/* Returns whichever of two rows is nearer to @y. At a tie, that is the upper one. */
static inline int
nearer_row (int above, int below, int y)
{
  return choose (above + below >= 2 * y, above, below);
}

/* Returns the row of a column's nearest seed to row @y. That row is bit number @bit of @word. */
static inline int
nearest_row (guint32 word, int above, int below, int y, int bit)
{
  guint32 upper = word & ((2u << bit) - 1);
  guint32 lower = word >> bit;

  return nearer_row (choose (upper != 0, y - bit + top_bit (upper), above),
                     choose (lower != 0, y + bottom_bit (lower), below), y);
}
