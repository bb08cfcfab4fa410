#include "insides.h"

#include "strokes.h"
#include "thickness.h"

/* Each part has a key for its largest disc, with the bits of the square in the upper half and its
 * index on the half grid in the lower. So one atomic operation keeps the larger of two. */
typedef struct
{
  const DtParts *parts;
  guint64 *keys;
} Discs;

static inline guint64
make_key (const DtField *field, float square, guint32 x, guint32 y)
{
  return (guint64) dt_float_bits (square) << 32 | (y * (2 * field->width + 1) + x);
}

static void
keep_disc (const DtDisc *disc, gpointer data)
{
  const Discs *discs = data;
  const DtParts *parts = discs->parts;
  guint64 key, old, *best;

  /* Such a disc is no better than the one that every part has. */
  if (disc->square <= 1)
    return;

  best = discs->keys + dt_parts_find (parts, disc->x / 2, disc->y / 2);
  key = make_key (parts->field, disc->square, disc->x, disc->y);
  old = __atomic_load_n (best, __ATOMIC_RELAXED);
  while (old < key &&
         !__atomic_compare_exchange_n (best, &old, key, TRUE, __ATOMIC_RELAXED, __ATOMIC_RELAXED))
    ;
}

/* Adds a row's runs to the sums of their parts. Places are still counted in the picture. */
static void
add_row (const DtParts *parts, int y, const float *thickness, DtInside *insides)
{
  guint32 start = (guint32) y * parts->field->width;

  for (guint32 i = parts->row_starts[y]; i < parts->row_starts[y + 1]; i++)
    {
      DtInside *inside = &insides[parts->part_of_run[i]];
      DtPixelRun run = parts->runs[i];
      int left = (int) (run.start - start), n = (int) (run.end - run.start);
      double sum = 0;

      for (; run.start < run.end; run.start++)
        sum += thickness[run.start];
      inside->thickness += sum;
      inside->area += n;
      inside->moment.x += n * (left + (n - 1) / 2.0);
      inside->moment.y += (double) n * y;
      inside->box.left = MIN (inside->box.left, left);
      inside->box.right = MAX (inside->box.right, left + n);
    }
}

/* Takes the disc from its @key, and counts all places from the part's first pixel. */
static void
finish_part (const DtParts *parts, guint32 part, guint64 key, DtInside *inside)
{
  DtPoint first = dt_parts_get_first (parts, part);
  DtPoint last = dt_field_point (
    parts->field, parts->runs[parts->members[parts->part_starts[part + 1] - 1]].end - 1);
  guint32 width = 2 * parts->field->width + 1, bits;

  /* Every part has at least the disc in its last pixel. */
  key = MAX (key, make_key (parts->field, 1, 2 * last.x + 1, 2 * last.y + 1));
  bits = key >> 32;
  memcpy (&inside->square, &bits, sizeof bits);
  inside->disc = (DtPoint) { (int) ((guint32) key % width) - 2 * first.x - 1,
                             (int) ((guint32) key / width) - 2 * first.y - 1 };
  inside->moment.x -= inside->area * first.x;
  inside->moment.y -= inside->area * first.y;
  inside->box = dt_box_move ((DtBox) { inside->box.left, first.y, inside->box.right, last.y + 1 },
                             -first.x, -first.y);
}

/* Fills in all but the lengths, which are left at 0. */
static gboolean
measure_discs (const DtParts *parts, float *thickness, const DtControl *control, DtInside *insides,
               GError **error)
{
  const DtField *field = parts->field;
  g_autofree guint64 *keys = dt_alloc_zeroed (parts->count, sizeof *keys, error);

  if (!keys ||
      !dt_measure_thickness (field, control, keep_disc, &(Discs) { parts, keys }, thickness, error))
    return FALSE;

  for (guint32 part = 0; part < parts->count; part++)
    insides[part] = (DtInside) { .box.left = field->width };
  for (int y = 0; y < field->height; y++)
    add_row (parts, y, thickness, insides);
  for (guint32 part = 0; part < parts->count; part++)
    finish_part (parts, part, keys[part], &insides[part]);

  return TRUE;
}

/* measure_line() gets the insides of all parts, and add_stroke() only that of its own. */
typedef struct
{
  const DtThinning *thinning;
  DtInside *insides;
} Lengths;

static void
add_stroke (const DtXY *points, int n_points, gboolean closed, gpointer data)
{
  const Lengths *sum = data;
  const DtField *field = sum->thinning->field;

  for (int i = !closed; i < n_points; i++)
    {
      const DtXY *before = &points[i > 0 ? i - 1 : n_points - 1];
      double x = (points[i].x - before->x) * field->size_x;
      double y = (points[i].y - before->y) * field->size_y;

      sum->insides->length += sqrt (x * x + y * y) * field->unit;
    }
}

static gboolean
measure_line (const DtPart *part, gpointer data, GError **error)
{
  const Lengths *all = data;

  return dt_thinning_run (all->thinning, part, error) &&
         dt_trace_strokes (all->thinning, part, FALSE, add_stroke,
                           &(Lengths) { all->thinning, all->insides + part->number }, error);
}

DtInside *
dt_insides_measure (DtParts *parts, const DtControl *control, GError **error)
{
  DtControl discs = dt_control_part (control, 0, 0.5), lines = dt_control_part (control, 0.5, 1);
  g_autofree DtInside *insides = dt_alloc (parts->count, sizeof *insides, error);
  g_autofree float *map = insides ? dt_alloc (parts->field->n_pixels, sizeof *map, error) : NULL;
  DtThinning thinning = { parts->field, DT_DEFAULT_PRUNE, map };

  if (!map || !measure_discs (parts, map, &discs, insides, error) ||
      !dt_thinning_visit (&thinning, parts, FALSE, &lines, measure_line,
                          &(Lengths) { &thinning, insides }, error))
    return NULL;

  return g_steal_pointer (&insides);
}
