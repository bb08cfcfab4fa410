/* Finds seeds in a column's word of bits, in ways that the compiler can vectorise. */

#pragma once

#include "kernels.h"

#include <string.h>

/* The number of the highest set bit, read from a float's exponent: few CPUs count bits in
 * vectors. It is −127 if there is none. */
static inline int
top_bit (guint32 word)
{
  float value = (float) (gint32) word;
  gint32 bits;

  memcpy (&bits, &value, sizeof bits);
  return (bits >> 23) - 127;
}

static inline int
bottom_bit (guint32 word)
{
  return top_bit (word & (0 - word));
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
