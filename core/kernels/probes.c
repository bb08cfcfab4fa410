/* Finds lower bounds on the cost of a template's poses. Each probe reads the least distance in a
 * square of pivots, and takes off how far its point could move. No pose costs less than the sum of
 * the squares of what is left. */

#include "probes.h"
#include "vector.h"

#include <math.h>

#define N_VECTORS (DT_RUN_SQUARES / LANES)

/* A sum that stays under this share of the limit's pace is unlikely ever to pass the limit. */
#define HOPELESS 0.8f

/* Returns by how many pixels a rounded coordinate can change, if the true one is @off that pixel
 * and changes by @move. The factor allows for the rounding of floats. */
static inline float
count_moves (float off, float move)
{
  return (float) (int) (fabsf (off) + move * 1.00001f + 0.5001f);
}

static void
lay_batch (const DtProbes *probes, const DtXY *restrict points, int n, DtProbeBatch *restrict batch)
{
  DtProbes self = *probes;
  float size_x = (float) self.pixel.x, size_y = (float) self.pixel.y;
  float slope = self.turning + self.scaling > 0 ? self.slope : 0;

  /* A turn moves a point sideways, and a little inwards. */
  float radial = (float) (self.scaling + self.turning * self.turning / 2);
  float sideways = (float) (self.turning * (1 + self.scaling));
  float sideways_x = sideways * size_y / size_x, sideways_y = sideways * size_x / size_y;
  int plays[DT_PROBE_BATCH];

  for (int i = 0; i < n; i++)
    {
      DtXY at = dt_turn_apply (&self.turn, points[i]);
      int column = dt_round_to_pixel (at.x), row = dt_round_to_pixel (at.y);
      float x = fabsf ((float) at.x), y = fabsf ((float) at.y);
      float dx = size_x * count_moves ((float) (at.x - column), radial * x + sideways_x * y);
      float dy = size_y * count_moves ((float) (at.y - row), radial * y + sideways_y * x);
      float play = sqrtf (dx * dx + dy * dy) * slope + 0.999f;

      plays[i] = (int) MIN (play, 255);
      batch->places[i] =
        dt_level_locate (self.width, self.level, self.corner.x + column, self.corner.y + row);
    }

  /* The last batch is filled up with probes that add nothing. */
  for (int i = n; i < DT_PROBE_BATCH; i++)
    {
      plays[i] = 255;
      batch->places[i] = batch->places[0];
    }
  for (int i = 0; i < DT_PROBE_BATCH; i++)
    batch->plays[i] = (guint8) plays[i];
}

#ifdef __AVX2__

/* Reads probe @i into the lower half of a vector, and probe @i + 2 into the upper half. */
static inline __m256i
read_two (const DtProbeBatch *batch, int i, const guint8 *bytes, guint8 cap)
{
  __m256i distances = _mm256_loadu2_m128i ((const __m128i *) (bytes + batch->places[i + 2]),
                                           (const __m128i *) (bytes + batch->places[i]));
  __m256i which =
    _mm256_set_m128i (_mm_set1_epi8 ((char) (i % 4 + 2)), _mm_set1_epi8 ((char) (i % 4)));
  gint32 plays;

  memcpy (&plays, batch->plays + (i - i % 4), sizeof plays);
  distances = _mm256_subs_epu8 (distances, _mm256_shuffle_epi8 (_mm256_set1_epi32 (plays), which));
  return _mm256_min_epu8 (distances, _mm256_set1_epi8 ((char) cap));
}

static inline __m256i
add_halves (__m256i words)
{
  return _mm256_add_epi32 (_mm256_cvtepu16_epi32 (_mm256_castsi256_si128 (words)),
                           _mm256_cvtepu16_epi32 (_mm256_extracti128_si256 (words, 1)));
}

/* One instruction squares two neighboring bytes and adds them, so two probes are interleaved. */
static inline void
sum_batch (const DtProbeBatch *batch, const guint8 *bytes, guint8 cap, gint32 *sums)
{
  __m256i lefts = { 0 }, rights = { 0 };

  for (int i = 0; i < DT_PROBE_BATCH; i += 4)
    {
      __m256i evens = read_two (batch, i, bytes, cap), odds = read_two (batch, i + 1, bytes, cap);
      __m256i left = _mm256_unpacklo_epi8 (evens, odds), right = _mm256_unpackhi_epi8 (evens, odds);

      lefts = _mm256_add_epi16 (lefts, _mm256_maddubs_epi16 (left, left));
      rights = _mm256_add_epi16 (rights, _mm256_maddubs_epi16 (right, right));
    }

    /* The sums are stored as they will be loaded, since a load from two stores stalls. */
#ifdef __AVX512F__
  _mm512_storeu_si512 (
    sums, _mm512_inserti64x4 (_mm512_castsi256_si512 (add_halves (lefts)), add_halves (rights), 1));
#else
  _mm256_storeu_si256 ((__m256i *) sums, add_halves (lefts));
  _mm256_storeu_si256 ((__m256i *) sums + 1, add_halves (rights));
#endif
}

#else

typedef guint8 Bytes __attribute__ ((vector_size (DT_RUN_SQUARES)));
typedef guint16 Words __attribute__ ((vector_size (DT_RUN_SQUARES)));

/* Written with plain loops, this is left scalar by some compilers, and is then 20 times slower. */
static inline void
sum_batch (const DtProbeBatch *batch, const guint8 *bytes, guint8 cap, gint32 *sums)
{
  Bytes caps = (Bytes) { 0 } + cap;
  Words evens[2] = { 0 }, odds[2] = { 0 };

  for (int half = 0; half < 2; half++)
    for (int i = half; i < DT_PROBE_BATCH; i += 2)
      {
        Bytes distances, play = (Bytes) { 0 } + batch->plays[i], within;
        Words pairs;

        memcpy (&distances, bytes + batch->places[i], DT_RUN_SQUARES);
        distances = (distances - play) & (Bytes) (play <= distances);
        within = (Bytes) (distances <= caps);
        pairs = (Words) ((distances & within) | (caps & ~within));
        evens[half] += (pairs & 255) * (pairs & 255);
        odds[half] += (pairs >> 8) * (pairs >> 8);
      }

  for (gsize i = 0; i < DT_RUN_SQUARES / 2; i++)
    {
      sums[2 * i + (G_BYTE_ORDER == G_BIG_ENDIAN)] = evens[0][i] + evens[1][i];
      sums[2 * i + (G_BYTE_ORDER != G_BIG_ENDIAN)] = odds[0][i] + odds[1][i];
    }
}

#endif

/* Returns a bit for each sum that is larger than @limit. */
static inline guint
find_larger (const Floats *sums, float limit)
{
  guint bits = 0;

  for (int i = 0; i < N_VECTORS; i++)
    bits |= lane_bits (sums[i] > limit) << i * LANES;

  return bits;
}

guint
dt_sift_squares (DtProbes *probes, gsize offset, guint live, float limit, gboolean to_the_end)
{
  int n_points = probes->n_points;
  float pace = HOPELESS * limit / (float) n_points;
  Floats sums[N_VECTORS] = { 0 };

  for (int done = 0; live && done < n_points;)
    {
      DtProbeBatch *batch = &probes->batches[done / DT_PROBE_BATCH];
      gint32 parts[DT_RUN_SQUARES];

      if (done == probes->n_laid)
        {
          lay_batch (probes, probes->points + done, MIN (DT_PROBE_BATCH, n_points - done), batch);
          probes->n_laid += DT_PROBE_BATCH;
        }

      sum_batch (batch, probes->bytes + offset, probes->cap, parts);
      for (gsize i = 0; i < N_VECTORS; i++)
        sums[i] += __builtin_convertvector (load (parts + i * LANES), Floats);
      done += DT_PROBE_BATCH;
      probes->n_read++;

      /* Keeping a square is always safe, so the rest is skipped if it is unlikely to drop one. */
      live &= ~find_larger (sums, limit);
      if (!to_the_end && !(live & find_larger (sums, pace * (float) done)))
        break;
    }

  if (live)
    memcpy (probes->sums, sums, sizeof probes->sums);
  return live;
}
