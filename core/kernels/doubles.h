/* These are vectors of doubles, as wide as the CPU level allows. */

#pragma once

#include "vector.h"

#define DOUBLE_LANES (LANES / 2)

typedef double Doubles __attribute__ ((vector_size (4 * LANES)));
typedef gint64 Longs __attribute__ ((vector_size (4 * LANES)));

static inline Doubles
splat_double (double value)
{
  return value - (Doubles) { 0 };
}

static inline Doubles
load_doubles (const double *source)
{
  Doubles v;

  memcpy (&v, source, sizeof v);
  return v;
}

/* Returns @yes in the lanes where a comparison @held, and @no in the others. */
static inline Doubles
pick (Longs held, Doubles yes, Doubles no)
{
#if LANES == 8
  return _mm256_blendv_pd (no, yes, (__m256d) held);
#else
  return (Doubles) (((Longs) yes & held) | ((Longs) no & ~held));
#endif
}

static inline Doubles
lesser (Doubles a, Doubles b)
{
#if LANES == 16
  return _mm512_min_pd (a, b);
#elif LANES == 8
  return _mm256_min_pd (a, b);
#elif defined(__SSE2__)
  return _mm_min_pd (a, b);
#else
  return pick (a < b, a, b);
#endif
}

/* Gives every lane the least of all the lanes of @n vectors. */
static inline Doubles
least_of_all (const Doubles *vectors, int n)
{
  Doubles v = vectors[0];

  for (int i = 1; i < n; i++)
    v = lesser (v, vectors[i]);

  v = lesser (v, (Doubles) SHUFFLE ((Vector) v, LANE_ACROSS, 2));
  v = LANES > 4 ? lesser (v, (Doubles) SHUFFLE ((Vector) v, LANE_ACROSS, 4)) : v;
  return LANES > 8 ? lesser (v, (Doubles) SHUFFLE ((Vector) v, LANE_ACROSS, 8)) : v;
}
