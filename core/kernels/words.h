/* Finds seeds in a column's word of bits, in ways that the compiler can vectorize. */

#pragma once

#include "kernels.h"

#include <string.h>

/* Few CPUs count bits in vectors, so a float's exponent does. */
static inline int
exponent_of (guint32 word)
{
  float value = (float) (gint32) word;
  gint32 bits;

  memcpy (&bits, &value, sizeof bits);
  return (bits >> 23 & 0xff) - 127;
}

/* The number of the highest set bit. Without the bit below it, the float cannot round up. */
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

/* As ?: but with both sides always computed, which leaves the compiler no branch to keep. */
static inline gint32
choose (gboolean condition, gint32 yes, gint32 no)
{
  gint32 mask = -(gint32) condition;

  return (yes & mask) | (no & ~mask);
}

/* Of two rows, the one that is nearer to @y; the upper if they tie. */
static inline int
nearer_row (int above, int below, int y)
{
  return choose (above + below >= 2 * y, above, below);
}

/* The row of a column's nearest seed to row @y, which is bit @bit of @word. */
static inline int
nearest_row (guint32 word, int above, int below, int y, int bit)
{
  guint32 upper = word & ((2u << bit) - 1);
  guint32 lower = word >> bit;

  return nearer_row (choose (upper != 0, y - bit + top_bit (upper), above),
                     choose (lower != 0, y + bottom_bit (lower), below), y);
}
