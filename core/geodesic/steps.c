/* Finds the shortest paths that are made of a chamfer mask's steps, by ordered propagation
 * (Cuisenaire 1999).
 *
 * Pixels wait in a ring of buckets. A bucket is as wide as the lightest step, so no pixel can lower
 * another in its own bucket, and none needs sorting (Dinitz 1978). If the steps are too unequal for
 * that, the buckets are wider, and a pixel that is lowered after its turn gets another. */

#include "crossing.h"
#include "terrain.h"

#include "core/base/array.h"

#include <stdlib.h>

#define MAX_MOVES 32
#define MAX_BUCKETS 64

/* The sums have a margin of walls, as wide as the longest step. */
#define MARGIN 3
#define CLOSED (-1.0)

/* Weights keep this many bits, so that sums are exact and ties do not depend on their order. */
#define WEIGHT_BITS 32

/* A move is a step of the mask, with its pixels as offsets in the sums. */
typedef struct
{
  gssize in_terrain; /* its offset in the terrain's own arrays */
  int n_crossed;
  gssize crossed[DT_MAX_CROSSED];
  gssize grazed[2];
} Move;

/* A pixel has one index in the sums, and another in the terrain. */
typedef struct
{
  union
  {
    guint32 cell;
    float distance; /* a closed seed has this until its turn comes */
  };
  guint32 pixel;
} Entry;

typedef struct
{
  DtTerrain *terrain;
  double *sums;
  gsize stride;
  double divisor;

  int n_moves;
  gssize offsets[MAX_MOVES];
  double weights[MAX_MOVES];
  Move moves[MAX_MOVES];

  double per_bucket; /* a sum times this is the number of its bucket */
  guint ring_mask;   /* the number of buckets in use, less 1 */
  guint64 turn;      /* the number of the bucket that is being emptied */
  DtArray buckets[MAX_BUCKETS];
  DtArray seeds; /* the closed ones; they wait here, sorted by distance */
  gsize n_queued;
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
  move->in_terrain = dy * (gssize) walk->terrain->width + dx;
  move->n_crossed = crossing.n_crossed;
  for (int i = 0; i < crossing.n_crossed; i++)
    move->crossed[i] = to_offset (walk, crossing.crossed[i]);

  /* A step that grazes nothing names its own end, which is known to be open. */
  for (int i = 0; i < 2; i++)
    move->grazed[i] =
      to_offset (walk, crossing.grazes && !walk->terrain->travel.diagonal ? crossing.grazed[i]
                                                                          : (DtPoint) { dx, dy });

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

  walk->per_bucket = 1 / MAX (lightest, heaviest / (MAX_BUCKETS - 3));
  walk->ring_mask = (1u << g_bit_storage ((gulong) (heaviest * walk->per_bucket) + 2)) - 1;
}

static inline gboolean
add_entry (DtArray *bucket, Entry entry, GError **error)
{
  return dt_array_append (bucket, &entry, sizeof entry, error);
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
spread (Walk *walk, Entry entry, double sum, GError **error)
{
  guint32 *origins = walk->terrain->origins;
  DtWays *ways = walk->terrain->ways;
  double *from = walk->sums + entry.cell;
  guint32 gaining = 0;

  if (origins)
    for (int i = walk->n_moves - 1; i >= 0; i--)
      gaining = 2 * gaining + (sum + walk->weights[i] <= from[walk->offsets[i]]);
  else
    for (int i = walk->n_moves - 1; i >= 0; i--)
      gaining = 2 * gaining + (sum + walk->weights[i] < from[walk->offsets[i]]);

  for (; gaining; gaining &= gaining - 1)
    {
      int i = __builtin_ctz (gaining);
      Entry next = { { entry.cell + walk->offsets[i] }, entry.pixel + walk->moves[i].in_terrain };
      double offered = sum + walk->weights[i];
      double held = walk->sums[next.cell];
      guint64 bucket = find_bucket (walk, offered);

      if ((origins && offered == held && origins[next.pixel] <= origins[entry.pixel]) ||
          is_barred (&walk->moves[i], from))
        continue;

      walk->sums[next.cell] = offered;
      if (origins)
        origins[next.pixel] = origins[entry.pixel];
      if (ways)
        ways->to_pixel[next.pixel] = 2 * entry.pixel;

      /* The pixel may be waiting in that bucket already. */
      if (held != INFINITY && bucket != walk->turn && bucket == find_bucket (walk, held))
        continue;

      walk->n_queued++;
      if (!add_entry (&walk->buckets[bucket & walk->ring_mask], next, error))
        return FALSE;
    }

  return walk->terrain->n_reached++ % DT_TERRAIN_WORK_PER_REPORT != 0 ||
         dt_terrain_report (walk->terrain, error);
}

static Entry
make_entry (const Walk *walk, guint32 pixel)
{
  guint32 y = pixel / walk->terrain->width;

  return (Entry) { { pixel + y * 2 * MARGIN + MARGIN * walk->stride + MARGIN }, pixel };
}

static gboolean
add_seed (int x, int y, gpointer data, GError **error)
{
  Walk *walk = data;
  guint32 pixel = dt_terrain_index (walk->terrain, x, y);
  float distance = walk->terrain->distance[pixel];

  return dt_is_closed (distance)
           ? add_entry (&walk->seeds, (Entry) { { .distance = -distance }, pixel }, error)
           : spread (walk, make_entry (walk, pixel), 0, error);
}

static int
compare_seeds (const void *first, const void *second)
{
  const Entry *a = first;
  const Entry *b = second;

  return a->distance != b->distance ? (a->distance > b->distance) - (a->distance < b->distance)
                                    : (a->pixel > b->pixel) - (a->pixel < b->pixel);
}

static gboolean
empty_bucket (Walk *walk, GError **error)
{
  DtArray *bucket = &walk->buckets[walk->turn & walk->ring_mask];

  for (gsize i = 0; i < bucket->n; i++)
    {
      Entry entry = dt_array_index (bucket, Entry, i);
      double sum = walk->sums[entry.cell];

      if (find_bucket (walk, sum) == walk->turn && !spread (walk, entry, sum, error))
        return FALSE;
    }

  walk->n_queued -= bucket->n;
  bucket->n = 0;
  return TRUE;
}

/* Each closed seed joins in when the turn of its bucket comes. */
static gboolean
empty_buckets (Walk *walk, GError **error)
{
  const Entry *seeds = walk->seeds.items;
  gsize n_seeds = walk->seeds.n;

  if (n_seeds > 0)
    qsort (walk->seeds.items, n_seeds, sizeof *seeds, compare_seeds);

  for (gsize i = 0; walk->n_queued > 0 || i < n_seeds; walk->turn++)
    {
      if (walk->n_queued == 0)
        walk->turn = find_bucket (walk, seeds[i].distance * walk->divisor);

      for (; i < n_seeds && find_bucket (walk, seeds[i].distance * walk->divisor) <= walk->turn;
           i++)
        if (!spread (walk, make_entry (walk, seeds[i].pixel), seeds[i].distance * walk->divisor,
                     error))
          return FALSE;

      if (!empty_bucket (walk, error))
        return FALSE;
    }

  return TRUE;
}

static void
load_sums (Walk *walk)
{
  const DtTerrain *terrain = walk->terrain;

  for (int y = -MARGIN; y < terrain->height + MARGIN; y++)
    {
      double *sums = walk->sums + (y + MARGIN) * walk->stride;
      int width = dt_terrain_has (terrain, 0, y) ? terrain->width : 0;

      for (gsize x = 0; x < walk->stride; x++)
        sums[x] = CLOSED;
      for (int x = 0; x < width; x++)
        {
          float distance = terrain->distance[dt_terrain_index (terrain, x, y)];

          sums[x + MARGIN] = dt_is_closed (distance) ? CLOSED : distance;
        }
    }
}

static void
store_sums (const Walk *walk)
{
  const DtTerrain *terrain = walk->terrain;
  double gain = 1 / walk->divisor;

  for (int y = 0; y < terrain->height; y++)
    {
      const double *sums = walk->sums + (y + MARGIN) * walk->stride + MARGIN;
      float *distance = terrain->distance + dt_terrain_index (terrain, 0, y);

      for (int x = 0; x < terrain->width; x++)
        distance[x] = sums[x] < 0 ? distance[x] : (float) (sums[x] * gain);
    }
}

gboolean
dt_spread_steps (DtTerrain *terrain, const DtMask *mask, GError **error)
{
  gsize stride = terrain->width + 2 * MARGIN;
  g_autofree double *sums = dt_alloc (stride, (terrain->height + 2 * MARGIN) * sizeof *sums, error);
  Walk walk = { terrain, sums, stride, mask->divisor };
  gboolean success;

  if (!sums)
    return FALSE;

  add_moves (&walk, mask);
  load_sums (&walk);
  success = dt_terrain_for_seeds (terrain, add_seed, &walk, error) && empty_buckets (&walk, error);
  if (success)
    store_sums (&walk);

  for (int i = 0; i < MAX_BUCKETS; i++)
    dt_array_clear (&walk.buckets[i]);
  dt_array_clear (&walk.seeds);
  return success;
}
