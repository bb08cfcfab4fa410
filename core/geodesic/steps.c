/* Finds the ways of a mask by ordered propagation (Cuisenaire 1999).
 *
 * Pixels wait in a ring of buckets. A bucket is as wide as the lightest step, so no pixel can lower
 * another in its own bucket, and none needs sorting (Dinitz 1978). If the steps are too unequal for
 * that, the buckets are wider, and a pixel that is lowered after its turn gets another. */

#include "crossing.h"
#include "field.h"

#include <stdlib.h>

#define MAX_MOVES 32
#define N_BUCKETS 64

/* The sums have a margin of walls, as wide as the longest step. */
#define MARGIN 3
#define CLOSED (-1.0)

/* Weights keep this many bits, so that sums are exact and ties do not depend on their order. */
#define WEIGHT_BITS 32

/* A move is a step of the mask, with its pixels as offsets in the sums. */
typedef struct
{
  gssize in_field; /* its offset in the field's own arrays */
  int n_crossed;
  gssize crossed[DT_MAX_CROSSED];
  gssize grazed[2];
} Move;

/* A pixel waits with its index in the sums and in the field, and the sum that it had then. */
typedef struct
{
  double sum;
  guint32 cell;
  guint32 pixel;
} Entry;

typedef struct
{
  Entry *entries;
  gsize length;
  gsize capacity;
} Bucket;

typedef struct
{
  DtField *field;
  double *sums;
  gsize stride;
  double divisor;

  int n_moves;
  gssize offsets[MAX_MOVES];
  double weights[MAX_MOVES];
  Move moves[MAX_MOVES];

  double per_bucket; /* a sum times this is the number of its bucket */
  Bucket buckets[N_BUCKETS];
  Bucket seeds;
  gsize n_queued;
  gsize n_taken;
} Walk;

static gssize
to_offset (const Walk *walk, DtPoint step)
{
  return step.y * (gssize) walk->stride + step.x;
}

static void
add_move (Walk *walk, int dx, int dy, double weight)
{
  DtCrossing crossing = dt_crossing_of_step (dx, dy);
  Move *move = &walk->moves[walk->n_moves];
  int exponent;
  double fraction = frexp (weight, &exponent);

  walk->offsets[walk->n_moves] = to_offset (walk, (DtPoint) { dx, dy });
  walk->weights[walk->n_moves] =
    ldexp (rint (ldexp (fraction, WEIGHT_BITS)), exponent - WEIGHT_BITS);
  move->in_field = dy * (gssize) walk->field->width + dx;
  move->n_crossed = crossing.n_crossed;
  for (int i = 0; i < crossing.n_crossed; i++)
    move->crossed[i] = to_offset (walk, crossing.crossed[i]);

  /* A step that grazes nothing names its own end, which is known to be open. */
  for (int i = 0; i < 2; i++)
    move->grazed[i] = to_offset (walk, crossing.grazes ? crossing.grazed[i] : (DtPoint) { dx, dy });

  walk->n_moves++;
}

static void
add_moves (Walk *walk, const DtMask *mask)
{
  double lightest = INFINITY;
  double heaviest = 0;

  for (const DtStep *step = mask->steps; step < mask->steps + mask->n_steps; step++)
    {
      for (int dy = -step->dy; dy <= step->dy; dy += MAX (2 * step->dy, 1))
        for (int dx = -step->dx; dx <= step->dx; dx += MAX (2 * step->dx, 1))
          add_move (walk, dx, dy, step->weight);

      lightest = MIN (lightest, step->weight);
      heaviest = MAX (heaviest, step->weight);
    }

  walk->per_bucket = 1 / MAX (lightest, heaviest / (N_BUCKETS - 3));
}

static gboolean
grow_bucket (Bucket *bucket, GError **error)
{
  gsize capacity = MAX (2 * bucket->capacity, 256);
  Entry *entries = dt_alloc (capacity, sizeof *entries, error);

  if (!entries)
    return FALSE;

  for (gsize i = 0; i < bucket->length; i++)
    entries[i] = bucket->entries[i];

  g_free (bucket->entries);
  *bucket = (Bucket) { entries, bucket->length, capacity };
  return TRUE;
}

static inline gboolean
add_entry (Bucket *bucket, Entry entry, GError **error)
{
  if (bucket->length == bucket->capacity && !grow_bucket (bucket, error))
    return FALSE;

  bucket->entries[bucket->length++] = entry;
  return TRUE;
}

static inline guint64
find_bucket (const Walk *walk, double sum)
{
  return (gint64) (sum * walk->per_bucket);
}

static inline gboolean
is_barred (const Move *move, const double *from)
{
  gboolean barred = (from[move->grazed[0]] < 0) & (from[move->grazed[1]] < 0);

  for (int i = 0; i < move->n_crossed; i++)
    barred |= from[move->crossed[i]] < 0;

  return barred;
}

/* Offers a pixel's sum to its neighbors. Those that might gain are first noted in the bits of a
 * word, because a branch for each would often be guessed wrongly. */
static gboolean
spread (Walk *walk, Entry entry, GError **error)
{
  guint32 *origins = walk->field->origins;
  DtWays *ways = walk->field->ways;
  double *from = walk->sums + entry.cell;
  guint32 gaining = 0;

  if (origins)
    for (int i = walk->n_moves - 1; i >= 0; i--)
      gaining = 2 * gaining + (entry.sum + walk->weights[i] <= from[walk->offsets[i]]);
  else
    for (int i = walk->n_moves - 1; i >= 0; i--)
      gaining = 2 * gaining + (entry.sum + walk->weights[i] < from[walk->offsets[i]]);

  for (; gaining; gaining &= gaining - 1)
    {
      int i = __builtin_ctz (gaining);
      Entry next = { entry.sum + walk->weights[i], entry.cell + walk->offsets[i],
                     entry.pixel + walk->moves[i].in_field };

      if ((origins && next.sum == walk->sums[next.cell] &&
           origins[next.pixel] <= origins[entry.pixel]) ||
          is_barred (&walk->moves[i], from))
        continue;

      walk->sums[next.cell] = next.sum;
      if (origins)
        origins[next.pixel] = origins[entry.pixel];
      if (ways)
        ways->to_pixel[next.pixel] = 2 * entry.pixel;

      walk->n_queued++;
      if (!add_entry (&walk->buckets[find_bucket (walk, next.sum) % N_BUCKETS], next, error))
        return FALSE;
    }

  return walk->n_taken++ % DT_FIELD_WORK_PER_REPORT != 0 ||
         dt_field_report (walk->field, walk->n_taken, error);
}

static gboolean
add_seed (int x, int y, gpointer data, GError **error)
{
  Walk *walk = data;
  gsize pixel = dt_field_index (walk->field, x, y);

  return add_entry (&walk->seeds,
                    (Entry) { fabsf (walk->field->distance[pixel]) * walk->divisor,
                              (y + MARGIN) * walk->stride + x + MARGIN, pixel },
                    error);
}

static int
compare_entries (const void *first, const void *second)
{
  const Entry *a = first;
  const Entry *b = second;

  return a->sum != b->sum ? (a->sum > b->sum) - (a->sum < b->sum)
                          : (a->pixel > b->pixel) - (a->pixel < b->pixel);
}

/* Each seed joins in when the turn of its bucket comes. */
static gboolean
empty_buckets (Walk *walk, GError **error)
{
  const Bucket *seeds = &walk->seeds;
  gsize seed = 0;

  if (seeds->length > 0)
    qsort (seeds->entries, seeds->length, sizeof (Entry), compare_entries);

  for (guint64 turn = 0; walk->n_queued > 0 || seed < seeds->length; turn++)
    {
      Bucket *bucket;

      if (walk->n_queued == 0)
        turn = find_bucket (walk, seeds->entries[seed].sum);
      for (; seed < seeds->length && find_bucket (walk, seeds->entries[seed].sum) <= turn; seed++)
        if (!spread (walk, seeds->entries[seed], error))
          return FALSE;

      bucket = &walk->buckets[turn % N_BUCKETS];
      for (gsize i = 0; i < bucket->length; i++)
        if (bucket->entries[i].sum == walk->sums[bucket->entries[i].cell] &&
            !spread (walk, bucket->entries[i], error))
          return FALSE;

      walk->n_queued -= bucket->length;
      bucket->length = 0;
    }

  return TRUE;
}

static void
load_sums (Walk *walk)
{
  const DtField *field = walk->field;

  for (int y = -MARGIN; y < field->height + MARGIN; y++)
    {
      double *sums = walk->sums + (y + MARGIN) * walk->stride;
      int width = dt_field_has (field, 0, y) ? field->width : 0;

      for (gsize x = 0; x < walk->stride; x++)
        sums[x] = CLOSED;
      for (int x = 0; x < width; x++)
        {
          float distance = field->distance[dt_field_index (field, x, y)];

          sums[x + MARGIN] = dt_is_closed (distance) ? CLOSED : distance;
        }
    }
}

static void
store_sums (const Walk *walk)
{
  const DtField *field = walk->field;
  double gain = 1 / walk->divisor;

  for (int y = 0; y < field->height; y++)
    {
      const double *sums = walk->sums + (y + MARGIN) * walk->stride + MARGIN;
      float *distance = field->distance + dt_field_index (field, 0, y);

      for (int x = 0; x < field->width; x++)
        distance[x] = sums[x] < 0 ? distance[x] : (float) (sums[x] * gain);
    }
}

gboolean
dt_spread_steps (DtField *field, const DtMask *mask, GError **error)
{
  gsize stride = field->width + 2 * MARGIN;
  g_autofree double *sums = dt_alloc (stride, (field->height + 2 * MARGIN) * sizeof *sums, error);
  Walk walk = { field, sums, stride, mask->divisor };
  gboolean success;

  if (!sums)
    return FALSE;

  add_moves (&walk, mask);
  load_sums (&walk);
  success = dt_field_for_seeds (field, add_seed, &walk, error) && empty_buckets (&walk, error);
  if (success)
    store_sums (&walk);

  for (int i = 0; i < N_BUCKETS; i++)
    g_free (walk.buckets[i].entries);
  g_free (walk.seeds.entries);
  return success;
}
