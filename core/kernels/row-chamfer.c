/* These kernels compute a row of a mask transform. The steps from other rows are a plain minimum,
 * and the steps along the row are a running minimum of sum(x) ∓ weight × x.
 *
 * An item is a 32-bit sum in one lane, or if @wide a 64-bit packed sum in two lanes. Every function
 * is inlined once for each of the two cases. */

#include "vector.h"

#define INLINE static inline __attribute__ ((always_inline))

typedef guint64 WideVector __attribute__ ((vector_size (4 * LANES)));

#define PAIR_NUMBER(i, n) ((i) / 2)
#define SEED_OF_LANE(i, n) seeds[(i) / (n)]
#define ITEM_FIXED(i, n) ((n) + (i) % 2)

INLINE Vector
splat_item (gint64 value, gboolean wide)
{
  return wide ? (Vector) ((WideVector) { 0 } + (guint64) value) : splat ((gint32) value);
}

/* Returns a vector of the items @first, @first + @step, and so on. */
INLINE Vector
ramp_of (gint64 first, gint64 step, gboolean wide)
{
  WideVector numbers = (WideVector) (Vector) { EACH_LANE (PAIR_NUMBER, 0) } >> 32;

  return wide ? (Vector) (numbers * (guint64) step + (guint64) first)
              : lane_numbers () * (gint32) step + (gint32) first;
}

INLINE Vector
plus (Vector a, Vector b, gboolean wide)
{
  return wide ? (Vector) ((WideVector) a + (WideVector) b) : a + b;
}

INLINE Vector
minus (Vector a, Vector b, gboolean wide)
{
  return wide ? (Vector) ((WideVector) a - (WideVector) b) : a - b;
}

/* Few CPUs have a minimum of 64-bit whole numbers. But with DT_PACKED_BIAS added, the bits of
 * packed sums are those of ordinary doubles, and they sort in the same order. */
INLINE Vector
item_minimum (Vector a, Vector b, gboolean wide)
{
  if (!wide)
    return minimum (a, b);

#if LANES == 16
  return (Vector) _mm512_min_pd ((__m512d) a, (__m512d) b);
#elif LANES == 8
  return (Vector) _mm256_min_pd ((__m256d) a, (__m256d) b);
#elif defined(__SSE2__)
  return (Vector) _mm_min_pd ((__m128d) a, (__m128d) b);
#else
  return b ^ ((a ^ b) & (Vector) ((WideVector) a < (WideVector) b));
#endif
}

/* Returns a vector with all bits set in the items whose byte is 0. */
INLINE Vector
find_blanks (const guint8 *seeds, gboolean wide)
{
#if LANES == 16
  return wide ? (Vector) ((WideVector) _mm512_cvtepu8_epi64 (_mm_loadu_si64 (seeds)) == 0)
              : (Vector) _mm512_cvtepu8_epi32 (_mm_loadu_si128 ((gconstpointer) seeds)) == 0;
#elif LANES == 8
  return wide ? (Vector) ((WideVector) _mm256_cvtepu8_epi64 (_mm_loadu_si32 (seeds)) == 0)
              : (Vector) _mm256_cvtepu8_epi32 (_mm_loadu_si64 (seeds)) == 0;
#else
  return (Vector) { EACH_LANE (SEED_OF_LANE, 1 + wide) } == 0;
#endif
}

INLINE void
relax (const DtMaskRow *row, int n_taps, gboolean fresh, gboolean wide)
{
  int size = 1 + wide; /* the lanes that an item takes */
  int n = row->n;
  const guint8 *seeds = row->seeds;
  gint32 *items = row->items;
  const gint32 *left[DT_MAX_STEPS], *right[DT_MAX_STEPS];
  Vector weights[DT_MAX_STEPS];
  Vector far = splat_item (wide ? DT_PACKED_FAR : DT_SUM_FAR, wide);
  Vector keys = ramp_of (row->first_key, row->key_step, wide);
  Vector key_step = splat_item (row->key_step * (LANES / size), wide);
  guint8 last_seeds[LANES] = { 0 };
  int whole = n - n % (LANES / size);

  for (int i = 0; i < n_taps; i++)
    {
      left[i] = (const gint32 *) row->taps[i].row - row->taps[i].dx * size;
      right[i] = (const gint32 *) row->taps[i].row + row->taps[i].dx * size;
      weights[i] = splat_item (row->taps[i].weight, wide);
    }
  if (fresh)
    memcpy (last_seeds, seeds + whole, n - whole);

  for (gsize x = 0; x < (gsize) n; x += LANES / size, keys = plus (keys, key_step, wide))
    {
      gsize at = x * size;
      Vector best = !fresh ? load (items + at)
                           : find_blanks (x < (gsize) whole ? seeds + x : last_seeds, wide) & far;

      if (fresh && wide)
        best |= keys;

      best = item_minimum (best, plus (load (left[0] + at), weights[0], wide), wide);
      for (int i = 1; i < n_taps; i++)
        {
          Vector nearer = item_minimum (load (left[i] + at), load (right[i] + at), wide);

          best = item_minimum (best, plus (nearer, weights[i], wide), wide);
        }
      store (items + at, best);
    }

  /* The last vector wrote past the end of the row. Those items must not serve as short cuts. */
  store (items + n * size, far);
}

/* The usual numbers of taps are passed as constants, so that their loops are unrolled. */
INLINE void
relax_any_mask (const DtMaskRow *row, gboolean fresh, gboolean wide)
{
  if (row->n_taps <= 1)
    relax (row, 1, fresh, wide);
  else if (row->n_taps == 2)
    relax (row, 2, fresh, wide);
  else if (row->n_taps == 4)
    relax (row, 4, fresh, wide);
  else if (row->n_taps == 8)
    relax (row, 8, fresh, wide);
  else
    relax (row, MIN (row->n_taps, DT_MAX_STEPS), fresh, wide);
}

void
dt_relax_row (const DtMaskRow *row, gboolean wide)
{
  if (wide)
    row->seeds ? relax_any_mask (row, TRUE, TRUE) : relax_any_mask (row, FALSE, TRUE);
  else
    row->seeds ? relax_any_mask (row, TRUE, FALSE) : relax_any_mask (row, FALSE, FALSE);
}

/* Gives every item the minimum of itself and all the items on the side that @f names. */
#define FOLD(v, f, wide)                                                                           \
  G_STMT_START                                                                                     \
  {                                                                                                \
    (v) = !(wide) ? item_minimum (v, SHUFFLE (v, f, 1), wide) : (v);                               \
    (v) = item_minimum (v, SHUFFLE (v, f, 2), wide);                                               \
    (v) = LANES > 4 ? item_minimum (v, SHUFFLE (v, f, 4), wide) : (v);                             \
    (v) = LANES > 8 ? item_minimum (v, SHUFFLE (v, f, 8), wide) : (v);                             \
  }                                                                                                \
  G_STMT_END

INLINE void
scan (const gint32 *items, int n, gint64 weight, gboolean wide, gint32 *result)
{
  int size = 1 + wide;
  Vector ramp = ramp_of (0, weight, wide);
  Vector step = splat_item (weight * (LANES / size), wide);
  Vector zero = splat_item (wide ? DT_PACKED_BIAS : 0, wide);
  Vector carry = splat_item (wide ? DT_PACKED_FAR : DT_SUM_FAR, wide);
  int at;

  for (at = 0; at < n * size; at += LANES, ramp = plus (ramp, step, wide))
    {
      Vector own = minus (load (items + at), ramp, wide);

      FOLD (own, LANE_BEFORE, wide);
      store (result + at, plus (item_minimum (own, carry, wide), ramp, wide));
      carry = item_minimum (
        carry, wide ? SHUFFLE (own, ITEM_FIXED, LANES - 2) : SHUFFLE (own, LANE_FIXED, LANES - 1),
        wide);
    }

  carry = splat_item (wide ? DT_PACKED_FAR : DT_SUM_FAR, wide);
  while ((at -= LANES) >= 0)
    {
      Vector own;

      ramp = minus (ramp, step, wide);
      own = plus (load (result + at), ramp, wide);
      FOLD (own, LANE_AFTER, wide);
      store (result + at, minus (item_minimum (own, carry, wide), plus (ramp, zero, wide), wide));
      carry = item_minimum (
        carry, wide ? SHUFFLE (own, ITEM_FIXED, 0) : SHUFFLE (own, LANE_FIXED, 0), wide);
    }
}

void
dt_scan_row (gconstpointer items, int n, gint64 weight, gboolean wide, gpointer result)
{
  if (wide)
    scan (items, n, weight, TRUE, result);
  else
    scan (items, n, weight, FALSE, result);
}
