/* Measures each object of a shape. Every figure is found for all objects at once, so the time does
 * not grow with their number. Sums are taken in a fixed order, whatever the number of threads. */

#include "census.h"
#include "strokes.h"
#include "thickness.h"

#include <stdlib.h>

static int
compare_keys (const void *a, const void *b)
{
  return (*(const guint64 *) a > *(const guint64 *) b) -
         (*(const guint64 *) a < *(const guint64 *) b);
}

/* Makes an object of each part, or of all the parts that have one label. */
static gboolean
list_objects (DtCensus *census, GError **error)
{
  const DtParts *parts = &census->parts;
  g_autofree guint64 *keys = dt_alloc (parts->count, sizeof *keys, error);
  gboolean is_sorted = TRUE;

  if (!keys || !(census->object_of_part = dt_alloc (parts->count, sizeof (guint32), error)))
    return FALSE;

  /* A key has the label in its upper half, and the part in the lower. */
  for (guint32 part = 0; part < parts->count; part++)
    {
      DtPoint at =
        dt_field_point (parts->field, parts->runs[parts->members[parts->part_starts[part]]].start);
      guint64 label =
        parts->field->shape.labels ? dt_field_label (parts->field, at.x, at.y) : part + 1;

      keys[part] = label << 32 | part;
      is_sorted = is_sorted && (part == 0 || keys[part] > keys[part - 1]);
    }
  if (!is_sorted)
    qsort (keys, parts->count, sizeof *keys, compare_keys);

  for (guint32 i = 0; i < parts->count; i++)
    {
      census->count += i == 0 || keys[i] >> 32 != keys[i - 1] >> 32;
      census->object_of_part[(guint32) keys[i]] = census->count - 1;
    }
  if (!(census->objects = dt_alloc_zeroed (census->count, sizeof (DtObject), error)))
    return FALSE;

  for (guint32 i = 0; i < parts->count; i++)
    census->objects[census->object_of_part[(guint32) keys[i]]].label = keys[i] >> 32;

  return TRUE;
}

/* Finds the area, the centroid, the mean thickness, and whether an object is on the border. */
static void
sum_pixels (DtCensus *census, const float *thickness)
{
  const DtParts *parts = &census->parts;
  const DtField *field = parts->field;

  for (int y = 0; y < field->height; y++)
    for (guint32 i = parts->row_starts[y]; i < parts->row_starts[y + 1]; i++)
      {
        DtObject *object = &census->objects[census->object_of_part[parts->part_of_run[i]]];
        DtPixelRun run = parts->runs[i];
        double n = run.end - run.start, x = run.start - (guint32) y * field->width, sum = 0;

        for (guint32 index = run.start; index < run.end; index++)
          sum += thickness[index];
        object->thickness += sum;
        object->area += n;
        object->x += n * (x + (n - 1) / 2);
        object->y += n * y;
        object->on_border |= x == 0 || x + n == field->width || y == 0 || y == field->height - 1;
      }

  for (DtObject *object = census->objects; object < census->objects + census->count; object++)
    {
      object->thickness /= object->area;
      object->x = object->x / object->area * field->size_x * field->unit;
      object->y = object->y / object->area * field->size_y * field->unit;
      object->area *= field->size_x * field->unit * field->size_y * field->unit;
    }
}

/* Each object has a key for its largest disc, with the bits of the square in the upper half and its
 * index on the half grid in the lower. So one atomic operation keeps the larger of two. */
typedef struct
{
  const DtCensus *census;
  guint64 *keys;
} Discs;

static void
keep_disc (const DtDisc *disc, gpointer data)
{
  const Discs *discs = data;
  const DtParts *parts = &discs->census->parts;
  guint64 *best =
    discs->keys + discs->census->object_of_part[dt_parts_find (parts, disc->x / 2, disc->y / 2)];
  guint64 key, old = __atomic_load_n (best, __ATOMIC_RELAXED);
  guint32 bits;

  memcpy (&bits, &disc->square, sizeof bits);
  key = (guint64) bits << 32 | (guint32) (disc->y * (2 * parts->field->width + 1) + disc->x);
  while (old < key &&
         !__atomic_compare_exchange_n (best, &old, key, TRUE, __ATOMIC_RELAXED, __ATOMIC_RELAXED))
    ;
}

static gboolean
measure_discs (DtCensus *census, float *thickness, const DtControl *control, GError **error)
{
  const DtField *field = census->parts.field;
  g_autofree guint64 *keys = dt_alloc_zeroed (census->count, sizeof *keys, error);

  if (!keys || !dt_measure_thickness (field, control, keep_disc, &(Discs) { census, keys },
                                      thickness, error))
    return FALSE;

  for (guint32 i = 0; i < census->count; i++)
    {
      guint32 bits = keys[i] >> 32, width = 2 * field->width + 1;
      guint32 x = (guint32) keys[i] % width, y = (guint32) keys[i] / width;
      float square;

      memcpy (&square, &bits, sizeof square);
      census->objects[i].diameter = sqrt ((double) square) * field->unit;
      census->objects[i].disc_x = (x - 1) / 2.0 * field->size_x * field->unit;
      census->objects[i].disc_y = (y - 1) / 2.0 * field->size_y * field->unit;
    }

  sum_pixels (census, thickness);
  return TRUE;
}

/* There is one length for each part, or just the one that a stroke is to be added to. */
typedef struct
{
  const DtThinning *thinning;
  double *lengths;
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

      *sum->lengths += sqrt (x * x + y * y) * field->unit;
    }
}

static gboolean
measure_line (const DtPart *part, gpointer data, GError **error)
{
  const Lengths *all = data;

  return dt_thinning_run (all->thinning, part, error) &&
         dt_trace_strokes (all->thinning, part, FALSE, add_stroke,
                           &(Lengths) { all->thinning, all->lengths + part->number }, error);
}

static gboolean
measure_lines (DtCensus *census, float *radius, const DtControl *control, GError **error)
{
  DtThinning thinning = { census->parts.field, DT_DEFAULT_PRUNE, radius };
  g_autofree double *lengths = dt_alloc_zeroed (census->parts.count, sizeof *lengths, error);

  if (!lengths || !dt_thinning_visit (&thinning, &census->parts, FALSE, control, measure_line,
                                      &(Lengths) { &thinning, lengths }, error))
    return FALSE;

  for (guint32 part = 0; part < census->parts.count; part++)
    census->objects[census->object_of_part[part]].length += lengths[part];

  return TRUE;
}

static gboolean
take_census (DtCensus *census, const DtField *field, GError **error)
{
  static const double shares[] = { 0, 0.05, 0.45, 0.85, 0.9, 1 };
  g_autofree float *map = NULL;
  DtControl steps[G_N_ELEMENTS (shares) - 1];

  for (gsize i = 0; i < G_N_ELEMENTS (steps); i++)
    steps[i] = dt_control_part (&field->shape.control, shares[i], shares[i + 1]);

  if (!dt_parts_init (&census->parts, field, &steps[0], error) || !list_objects (census, error) ||
      !(map = dt_alloc (field->n_pixels, sizeof *map, error)) ||
      !measure_discs (census, map, &steps[1], error) ||
      !measure_lines (census, map, &steps[2], error))
    return FALSE;

  g_clear_pointer (&map, g_free);
  return dt_census_find_gaps (census, &steps[3], error) &&
         dt_census_count_neighbors (census, &steps[4], error);
}

DtObject *
dt_shape_objects (const DtShape *shape, guint32 *count, GError **error)
{
  DtCensus census = { 0 };
  DtField field;

  if (!DT_REQUIRE (shape && count, error) || !dt_field_init (&field, shape, error))
    return NULL;

  if (take_census (&census, &field, error))
    *count = census.count;
  else
    g_clear_pointer (&census.objects, g_free);

  dt_parts_clear (&census.parts);
  g_free (census.object_of_part);
  return census.objects;
}
