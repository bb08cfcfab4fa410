/* Mixes the signed distances of two shapes (Raya and Udupa 1990).
 *
 * All labels together decide first which pixels are background, so that no gap opens between
 * neighbors. Each other pixel then goes to the label whose own mixed distance is largest.
 *
 * An object that overlaps nothing in the other slice has no distance there to mix with. It shrinks
 * evenly toward its innermost pixel, and is gone when it reaches that slice. */

#include "slices.h"

#include "core/base/array.h"
#include "core/base/box.h"

#include <stdlib.h>

typedef struct
{
  const DtShapeSlices *slices;
  int width;
  int height;
  gsize n;
  float weights[2];
  float *distances[2];
  guint32 *sources;
} Mix;

/* An object of one slice, or that slice's background. */
typedef struct
{
  guint32 innermost;
  gboolean goes_on; /* it overlaps the shape of the other slice */
} Piece;

static gboolean
measure (const DtPicture *picture, float *distances, GError **error)
{
  DtOptions options = dt_options_default ();

  options.zero_at = DT_ZERO_AT_EDGE;
  options.control.threads = 1;
  return dt_distance (picture, &options, distances, error);
}

/* Numbers the objects of slice @k in @components, and returns them after the background. */
static Piece *
find_pieces (const Mix *mix, int k, guint32 *components, GError **error)
{
  const float *distances = mix->distances[k];
  Piece *pieces;
  guint32 count;

  if (!dt_components (&mix->slices->pictures[k], DT_CONNECTIVITY_8, &(DtControl) { 1 }, components,
                      &count, error) ||
      !(pieces = dt_alloc_zeroed (count + (gsize) 1, sizeof *pieces, error)))
    return NULL;

  for (guint32 i = 0; i < mix->n; i++)
    {
      Piece *piece = &pieces[components[i]];

      if (components[piece->innermost] != components[i] ||
          fabsf (distances[i]) > fabsf (distances[piece->innermost]))
        piece->innermost = i;
      piece->goes_on |= mix->slices->pictures[!k].pixels[i];
    }

  return pieces;
}

/* Decides which pixels of the new slice are in the shape. Each is to copy the innermost pixel of an
 * object or of the background, because the pixels on an edge have mixed colors. @best gets −∞ in
 * the shape, and elsewhere +∞, which no label can beat. */
static gboolean
mix_shapes (const Mix *mix, float *best, GError **error)
{
  g_autofree guint32 *components = dt_alloc (2 * mix->n, sizeof *components, error);
  g_autofree Piece *first = components ? find_pieces (mix, 0, components, error) : NULL;
  g_autofree Piece *second = first ? find_pieces (mix, 1, components + mix->n, error) : NULL;
  const Piece *pieces[2] = { first, second };
  int nearer = mix->weights[1] > mix->weights[0];

  for (gsize i = 0; second && i < mix->n; i++)
    {
      guint32 numbers[2] = { components[i], components[mix->n + i] };
      float mixed = mix->weights[0] * mix->distances[0][i] + mix->weights[1] * mix->distances[1][i];
      int k = numbers[1] != 0;
      const Piece *piece = &pieces[k][numbers[k]];

      if (numbers[k] && !piece->goes_on)
        mixed = mix->distances[k][i] - mix->weights[!k] * mix->distances[k][piece->innermost];

      /* Ties are common, and go the nearer slice's way so that thin shapes do not lose them all. */
      k = mixed == 0 || (numbers[nearer] != 0) == (mixed > 0) ? nearer : !nearer;
      mix->sources[i] = k * mix->n + pieces[k][numbers[k]].innermost;
      best[i] = numbers[k] ? -INFINITY : INFINITY;
    }

  return second != NULL;
}

/* A run of one label along a row. */
typedef struct
{
  guint32 label;
  guint32 start; /* counted as a source is */
  guint32 length;
} Run;

static int
compare_runs (const void *a, const void *b)
{
  const Run *first = a, *second = b;

  return first->label != second->label
           ? (first->label > second->label) - (first->label < second->label)
           : (first->start > second->start) - (first->start < second->start);
}

static gboolean
list_runs (const Mix *mix, DtArray *runs, GError **error)
{
  for (int k = 0; k < 2; k++)
    for (guint32 i = 0, end; i < mix->n; i = end)
      {
        const guint32 *labels = mix->slices->labels[k];
        guint32 row_end = (i / mix->width + 1) * mix->width;

        for (end = i + 1; end < row_end && labels[end] == labels[i];)
          end++;
        if (labels[i] && !dt_array_append (runs, &(Run) { labels[i], k * mix->n + i, end - i },
                                           sizeof (Run), error))
          return FALSE;
      }

  if (runs->n > 0)
    qsort (runs->items, runs->n, sizeof (Run), compare_runs);
  return TRUE;
}

static float
find_largest (const float *values, gsize n)
{
  float largest = values[0];

  for (gsize i = 1; i < n; i++)
    largest = MAX (largest, values[i]);

  return largest;
}

/* Lets the label of these @n runs take the pixels around them where it beats the @best so far. */
static gboolean
mix_label (const Mix *mix, const Run *runs, gsize n, guint8 *mask, float *best, GError **error)
{
  gboolean is_in[2] = { runs[0].start < mix->n, runs[n - 1].start >= mix->n };
  DtBox box = { 0 };
  float peak = 0;
  int width, height;

  for (const Run *run = runs; run < runs + n; run++)
    {
      int x = (int) (run->start % mix->width), y = (int) (run->start % mix->n / mix->width);

      box = dt_box_unite (box, (DtBox) { x, y, x + (int) run->length, y + 1 });
    }

  box = dt_box_intersect (dt_box_grow (box, 1), (DtBox) { 0, 0, mix->width, mix->height });
  width = dt_box_width (box);
  height = dt_box_height (box);
  for (int k = 0; k < 2; k++)
    {
      for (gsize y = 0; y < (gsize) height; y++)
        for (int x = 0; x < width; x++)
          mask[y * width + x] =
            mix->slices->labels[k][(box.top + y) * mix->width + box.left + x] == runs->label;
      if (!measure (&(DtPicture) { mask, width, height, width }, mix->distances[k], error))
        return FALSE;
      if (!is_in[!k])
        peak = find_largest (mix->distances[k], dt_box_count_pixels (box));
    }

  for (gsize y = 0, i = 0; y < (gsize) height; y++)
    for (gsize at = (box.top + y) * mix->width + box.left, end = at + width; at < end; at++, i++)
      {
        float mixed =
          mix->weights[0] * (is_in[0] ? mix->distances[0][i] : mix->distances[1][i] - peak) +
          mix->weights[1] * (is_in[1] ? mix->distances[1][i] : mix->distances[0][i] - peak);

        if (mixed > best[at])
          {
            best[at] = mixed;
            mix->sources[at] = runs->start;
          }
      }

  return TRUE;
}

static gboolean
mix_labels (const Mix *mix, float *best, GError **error)
{
  g_auto (DtArray) list = { 0 };
  g_autofree guint8 *mask = list_runs (mix, &list, error) ? dt_alloc (mix->n, 1, error) : NULL;
  const Run *runs = list.items;

  for (gsize first = 0, end = 0; mask && first < list.n; first = end)
    {
      while (end < list.n && runs[end].label == runs[first].label)
        end++;
      if (!mix_label (mix, runs + first, end - first, mask, best, error))
        return FALSE;
    }

  return mask != NULL;
}

gboolean
dt_slice_between_shapes (const DtShapeSlices *slices, double share, guint32 *sources,
                         GError **error)
{
  const DtPicture *size = slices->pictures;
  gsize n = dt_picture_area (size);
  g_autofree float *floats = dt_alloc (n, 3 * sizeof *floats, error);
  Mix mix = {
    slices, size->width, size->height, n, { (float) (1 - share), (float) share }, .sources = sources
  };

  if (!floats)
    return FALSE;

  mix.distances[0] = floats + n;
  mix.distances[1] = floats + 2 * n;
  return measure (&slices->pictures[0], mix.distances[0], error) &&
         measure (&slices->pictures[1], mix.distances[1], error) &&
         mix_shapes (&mix, floats, error) &&
         (!slices->labels[0] || mix_labels (&mix, floats, error));
}
