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

static void
keep_disc (const DtDisc *disc, gpointer data)
{
  const Discs *discs = data;
  const DtParts *parts = discs->parts;
  guint64 *best = discs->keys + dt_parts_find (parts, disc->x / 2, disc->y / 2);
  guint64 key, old = __atomic_load_n (best, __ATOMIC_RELAXED);
  guint32 bits;

  memcpy (&bits, &disc->square, sizeof bits);
  key = (guint64) bits << 32 | (guint32) (disc->y * (2 * parts->field->width + 1) + disc->x);
  while (old < key &&
         !__atomic_compare_exchange_n (best, &old, key, TRUE, __ATOMIC_RELAXED, __ATOMIC_RELAXED))
    ;
}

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
    {
      guint32 bits = keys[part] >> 32, index = (guint32) keys[part], width = 2 * field->width + 1;
      DtPoint first = dt_parts_get_first (parts, part);

      memcpy (&insides[part].square, &bits, sizeof bits);
      insides[part].disc = (DtPoint) { (int) (index % width) - 2 * first.x - 1,
                                       (int) (index / width) - 2 * first.y - 1 };
    }

  for (guint32 run = 0; run < parts->row_starts[field->height]; run++)
    {
      double sum = 0;

      for (guint32 index = parts->runs[run].start; index < parts->runs[run].end; index++)
        sum += thickness[index];
      insides[parts->part_of_run[run]].thickness += sum;
    }

  return TRUE;
}

/* There is one inside for each part, or just the one that a stroke is to be added to. */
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
  g_autofree DtInside *insides = dt_alloc_zeroed (parts->count, sizeof *insides, error);
  g_autofree float *map = insides ? dt_alloc (parts->field->n_pixels, sizeof *map, error) : NULL;
  DtThinning thinning = { parts->field, DT_DEFAULT_PRUNE, map };

  if (!map || !measure_discs (parts, map, &discs, insides, error) ||
      !dt_thinning_visit (&thinning, parts, FALSE, &lines, measure_line,
                          &(Lengths) { &thinning, insides }, error))
    return NULL;

  return g_steal_pointer (&insides);
}
