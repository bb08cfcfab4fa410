/* These are vectors of 32-bit and 16-bit lanes, as wide as the CPU level allows. The compiler
 * supplies the arithmetic. */

#pragma once

#include "level.h"

#include <string.h>

#ifdef __SSE2__
#include <immintrin.h>
#endif

#if defined(__AVX512F__)
#define LANES 16
#define EACH_LANE(f, n)                                                                            \
  FOUR_LANES (f, n, 0), FOUR_LANES (f, n, 4), FOUR_LANES (f, n, 8), FOUR_LANES (f, n, 12)
#elif defined(__AVX2__)
#define LANES 8
#define EACH_LANE(f, n) FOUR_LANES (f, n, 0), FOUR_LANES (f, n, 4)
#else
#define LANES 4
#define EACH_LANE(f, n) FOUR_LANES (f, n, 0)
#endif

#define FOUR_LANES(f, n, i) f (i, n), f ((i) + 1, n), f ((i) + 2, n), f ((i) + 3, n)

typedef gint32 Vector __attribute__ ((vector_size (4 * LANES)));
typedef float Floats __attribute__ ((vector_size (4 * LANES)));
typedef gint16 ShortVector __attribute__ ((vector_size (4 * LANES)));

#define SHORT_LANES (2 * LANES)

/* Gives a vector whose lane i is lane f (i, n) of @v. */
#define SHUFFLE(v, f, n) __builtin_shufflevector (v, v, EACH_LANE (f, n))

#define LANE_NUMBER(i, n) (i)
#define LANE_BEFORE(i, n) ((i) >= (n) ? (i) - (n) : (i))
#define LANE_AFTER(i, n) ((i) + (n) < LANES ? (i) + (n) : (i))
#define LANE_ACROSS(i, n) (((i) ^ (n)) % LANES)
#define LANE_FIXED(i, n) (n)

static inline Vector
lane_numbers (void)
{
  return (Vector) { EACH_LANE (LANE_NUMBER, 0) };
}

static inline Vector
splat (gint32 value)
{
  return (Vector) { 0 } + value;
}

static inline Vector
load (const gint32 *source)
{
  Vector v;

  memcpy (&v, source, sizeof v);
  return v;
}

static inline void
store (gint32 *target, Vector v)
{
  memcpy (target, &v, sizeof v);
}

/* Takes @yes in each lane in which a comparison was true, and @no in the others. */
static inline Vector
if_held (Vector held, Vector yes, Vector no)
{
  return (yes & held) | (no & ~held);
}

/* Returns a < b ? yes : no for each lane. */
static inline Vector
if_less (Vector a, Vector b, Vector yes, Vector no)
{
#if LANES == 16
  return (Vector) _mm512_mask_mov_epi32 (
    (__m512i) no, _mm512_cmplt_epi32_mask ((__m512i) a, (__m512i) b), (__m512i) yes);
#else
  return if_held (a < b, yes, no);
#endif
}

static inline Vector
minimum (Vector a, Vector b)
{
#if LANES == 16
  return (Vector) _mm512_min_epi32 ((__m512i) a, (__m512i) b);
#elif LANES == 8
  return (Vector) _mm256_min_epi32 ((__m256i) a, (__m256i) b);
#else
  return if_less (a, b, a, b);
#endif
}

/* Returns a bit for each lane in which a comparison was true. */
static inline guint
lane_bits (Vector held)
{
#if LANES == 16
  return _mm512_movepi32_mask ((__m512i) held);
#elif LANES == 8
  return _mm256_movemask_ps ((__m256) held);
#else
  return (held[0] & 1) | (held[1] & 2) | (held[2] & 4) | (held[3] & 8);
#endif
}

static inline ShortVector
load_short (const gint16 *source)
{
  ShortVector v;

  memcpy (&v, source, sizeof v);
  return v;
}

static inline ShortVector
short_minimum (ShortVector a, ShortVector b)
{
#if LANES == 16
  return (ShortVector) _mm512_min_epi16 ((__m512i) a, (__m512i) b);
#elif LANES == 8
  return (ShortVector) _mm256_min_epi16 ((__m256i) a, (__m256i) b);
#else
  return (a & (a < b)) | (b & ~(a < b));
#endif
}

/* Packs a point into one lane. Both coordinates must be from 0 to G_MAXINT16. */
static inline gint32
pair (int x, int y)
{
  return (gint32) ((guint32) x | (guint32) y << 16);
}

/* Returns, for each lane, the squared distance between two points that pair() has packed. */
static inline Vector
squared_distances (Vector from, Vector to)
{
  Vector d = (Vector) ((ShortVector) to - (ShortVector) from);

#if LANES == 16
  return (Vector) _mm512_madd_epi16 ((__m512i) d, (__m512i) d);
#elif LANES == 8
  return (Vector) _mm256_madd_epi16 ((__m256i) d, (__m256i) d);
#elif defined(__SSE2__)
  return (Vector) _mm_madd_epi16 ((__m128i) d, (__m128i) d);
#else
  Vector dx = (to & 0xffff) - (from & 0xffff);

  return dx * dx + (d >> 16) * (d >> 16);
#endif
}

/* Gives every lane the minimum of all the lanes. */
static inline Vector
minimum_of_all (Vector v)
{
  v = minimum (v, SHUFFLE (v, LANE_ACROSS, 1));
  v = minimum (v, SHUFFLE (v, LANE_ACROSS, 2));
  v = LANES > 4 ? minimum (v, SHUFFLE (v, LANE_ACROSS, 4)) : v;
  return LANES > 8 ? minimum (v, SHUFFLE (v, LANE_ACROSS, 8)) : v;
}
