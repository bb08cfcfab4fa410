/* Sorts a part's pixels by counting. The key is the square of the radius. With square pixels that
 * is a whole number, and at most the part's area. With oblong ones it is scaled down to that.
 *
 * A thick part has so many keys that their counters do not fit in the cache. Its pixels are first
 * dealt into buckets by the high bits of their keys, and each bucket is then sorted by the rest. */

#include "parts.h"

/* Up to this many keys, each is a bucket of its own. */
#define MOST_PLAIN_KEYS (1 << 17)

#define LOW_BITS 13
#define N_LOW_KEYS (1 << LOW_BITS)

typedef struct
{
  const DtPart *part;
  const float *radius;
  float scale;
  guint32 *order;
  guint32 *ends; /* of the buckets in `order` */
  gsize n_buckets;
} Sorter;

static inline gsize
get_key (float radius, float scale)
{
  return (gsize) (gint64) (radius * radius * scale + 0.5f);
}

/* Replaces each of @n counts by the sum of those before it. Returns the largest count. */
static guint32
find_starts (guint32 *counts, gsize n)
{
  guint32 start = 0, largest = 0;

  for (gsize i = 0; i < n; i++)
    {
      guint32 count = counts[i];

      counts[i] = start;
      start += count;
      largest = MAX (largest, count);
    }

  return largest;
}

/* Deals the pixels into the buckets, and returns the size of the largest. If there are @low_keys,
 * they get the low bits of each pixel's key, which then do not count for its bucket. */
static inline guint32
deal (const Sorter *self, guint16 *low_keys)
{
  const DtPart *part = self->part;
  const float *radius = self->radius;
  float scale = self->scale;
  int shift = low_keys ? LOW_BITS : 0;
  guint32 *order = self->order, *ends = self->ends, largest;

  memset (ends, 0, self->n_buckets * sizeof *ends);
  for (guint32 i = 0; i < part->n_runs; i++)
    for (DtPixelRun run = dt_part_get_run (part, i); run.start < run.end; run.start++)
      ends[get_key (radius[run.start], scale) >> shift]++;

  largest = find_starts (ends, self->n_buckets);
  for (guint32 i = 0; i < part->n_runs; i++)
    for (DtPixelRun run = dt_part_get_run (part, i); run.start < run.end; run.start++)
      {
        gsize key = get_key (radius[run.start], scale);
        guint32 place = ends[key >> shift]++;

        order[place] = run.start;
        if (low_keys)
          low_keys[place] = key % N_LOW_KEYS;
      }

  return largest;
}

/* @spare has room for N_LOW_KEYS counters and the bucket's @n pixels. */
static void
sort_bucket (guint32 *pixels, const guint16 *low_keys, gsize n, guint32 *spare)
{
  guint32 *starts = spare, *sorted = spare + N_LOW_KEYS;

  memset (starts, 0, N_LOW_KEYS * sizeof *starts);
  for (gsize i = 0; i < n; i++)
    starts[low_keys[i]]++;
  find_starts (starts, N_LOW_KEYS);
  for (gsize i = 0; i < n; i++)
    sorted[starts[low_keys[i]]++] = pixels[i];
  memcpy (pixels, sorted, n * sizeof *pixels);
}

static gboolean
sort_in_two_steps (const Sorter *self, GError **error)
{
  g_autofree guint16 *low_keys = dt_alloc (self->part->n_pixels, sizeof *low_keys, error);
  g_autofree guint32 *spare = NULL;
  gsize start = 0;

  if (!low_keys ||
      !(spare = dt_alloc ((gsize) N_LOW_KEYS + deal (self, low_keys), sizeof *spare, error)))
    return FALSE;

  for (gsize i = 0; i < self->n_buckets; start = self->ends[i++])
    sort_bucket (self->order + start, low_keys + start, self->ends[i] - start, spare);

  return TRUE;
}

guint32 *
dt_part_sort (const DtPart *part, const float *radius, GError **error)
{
  Sorter self = { part, radius };
  float largest = 0;
  gsize last_key;
  gboolean is_plain;

  for (guint32 i = 0; i < part->n_runs; i++)
    for (DtPixelRun run = dt_part_get_run (part, i); run.start < run.end; run.start++)
      largest = MAX (largest, radius[run.start]);

  self.scale = MIN (1, (float) part->n_pixels / (largest * largest));
  last_key = get_key (largest, self.scale);
  is_plain = last_key < MOST_PLAIN_KEYS;
  self.n_buckets = (is_plain ? last_key : last_key >> LOW_BITS) + 1;
  if (!(self.order = dt_array_reserve (part->pixels, part->n_pixels, sizeof (guint32), error)) ||
      !(self.ends = dt_array_reserve (part->scratch, self.n_buckets, sizeof (guint32), error)))
    return NULL;

  if (is_plain)
    deal (&self, NULL);

  return is_plain || sort_in_two_steps (&self, error) ? self.order : NULL;
}
