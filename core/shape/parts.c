#include "parts.h"

/* A part with this many pixels takes so long that the user must be able to cancel it midway. */
#define LARGE_PART (1 << 22)

/* Workers take the parts in batches of about this many runs. */
#define BATCH_RUNS 512

/* Returns the first place from @x where the row's label is not @label. */
static inline int
find_change (const DtField *field, int x, int y, guint32 label)
{
  const DtShape *shape = &field->shape;
  gsize row = y * shape->picture.stride;
  const guint8 *pixels, *gap;

  if (shape->labels)
    {
      while (x < field->width && shape->labels[row + x] == label)
        x++;
      return x;
    }

  pixels = shape->picture.pixels + row;
  if (label)
    return (gap = memchr (pixels + x, 0, field->width - x)) ? (int) (gap - pixels) : field->width;

  return dt_skip_blanks (pixels, x, field->width);
}

/* Counts a row's runs, or stores them once there is room. */
static void
scan_row (int y, int worker, gpointer data)
{
  DtParts *parts = data;
  const DtField *field = parts->field;
  guint32 row = (guint32) y * field->width, n = 0;

  for (int x = 0, end; x < field->width; x = end)
    {
      guint32 label = dt_field_label (field, x, y);

      end = find_change (field, x, y, label);
      if (label && parts->runs)
        parts->runs[parts->row_starts[y] + n] = (DtPixelRun) { row + x, row + end };
      n += label != 0;
    }

  if (!parts->runs)
    parts->row_starts[y + 1] = n;
}

/* Joins the runs of row @y to those that they touch in the row above. The earlier run stays the
 * root, so a part's root is its first run. */
static void
join_row (DtParts *parts, int y)
{
  const DtField *field = parts->field;
  const DtPixelRun *runs = parts->runs;
  guint32 reach = !field->shape.only_sides, width = field->width, row = y * width;
  guint32 first = parts->row_starts[y - 1], end = parts->row_starts[y];

  for (guint32 run = end; run < parts->row_starts[y + 1]; run++)
    {
      guint32 label = dt_field_label (field, runs[run].start - row, y);

      while (first < end && runs[first].end + width + reach <= runs[run].start)
        first++;
      for (guint32 i = first; i < end && runs[i].start + width < runs[run].end + reach; i++)
        if (dt_field_label (field, runs[i].start + width - row, y - 1) == label)
          {
            guint32 a = dt_find_root (parts->part_of_run, i),
                    b = dt_find_root (parts->part_of_run, run);

            parts->part_of_run[MAX (a, b)] = MIN (a, b);
          }
    }
}

static gboolean
group_runs (DtParts *parts, guint32 n_runs, GError **error)
{
  guint32 *part_of = parts->part_of_run, *starts;

  if (!(parts->members = dt_alloc (n_runs, sizeof (guint32), error)) ||
      !(starts = parts->part_starts = dt_alloc_zeroed (parts->count + 1, sizeof *starts, error)))
    return FALSE;

  for (guint32 run = 0; run < n_runs; run++)
    starts[part_of[run]]++;
  for (guint32 part = 0; part < parts->count; part++)
    starts[part + 1] += starts[part];
  for (guint32 run = n_runs; run-- > 0;)
    parts->members[--starts[part_of[run]]] = run;

  return TRUE;
}

gboolean
dt_parts_init (DtParts *parts, const DtField *field, const DtControl *control, GError **error)
{
  DtControl counting = dt_control_part (control, 0, 0.4);
  DtControl storing = dt_control_part (control, 0.4, 1);
  guint32 n_runs;

  *parts = (DtParts) { field };
  if (!(parts->row_starts = dt_alloc_zeroed (field->height + 1, sizeof (guint32), error)) ||
      !dt_parallel_rows (&counting, field->width, field->height, scan_row, parts, error))
    return FALSE;

  for (int y = 0; y < field->height; y++)
    parts->row_starts[y + 1] += parts->row_starts[y];
  n_runs = parts->row_starts[field->height];
  if (!(parts->runs = dt_alloc (n_runs, sizeof (DtPixelRun), error)) ||
      !(parts->part_of_run = dt_alloc (n_runs, sizeof (guint32), error)) ||
      !dt_parallel_rows (&storing, field->width, field->height, scan_row, parts, error))
    return FALSE;

  for (guint32 run = 0; run < n_runs; run++)
    parts->part_of_run[run] = run;
  for (int y = 1; y < field->height; y++)
    join_row (parts, y);
  for (guint32 run = 0, *part_of = parts->part_of_run; run < n_runs; run++)
    part_of[run] = part_of[run] == run ? parts->count++ : part_of[part_of[run]];

  return group_runs (parts, n_runs, error);
}

gboolean
dt_parts_select (DtParts *parts, const DtField *field, const DtParts *all, const guint32 *numbers,
                 guint32 count, GError **error)
{
  guint32 n_runs = 1; /* one to spare, so that runs can be copied without a branch */

  for (guint32 part = 0; part < all->count; part++)
    n_runs += numbers[part] < count ? all->part_starts[part + 1] - all->part_starts[part] : 0;

  *parts = (DtParts) { field, .count = count };
  if (!(parts->row_starts = dt_alloc_zeroed (field->height + 1, sizeof (guint32), error)) ||
      !(parts->runs = dt_alloc (n_runs, sizeof (DtPixelRun), error)) ||
      !(parts->part_of_run = dt_alloc (n_runs, sizeof (guint32), error)))
    return FALSE;

  n_runs = 0;
  for (int y = 0; y < field->height; y++)
    {
      for (guint32 run = all->row_starts[y]; run < all->row_starts[y + 1]; run++)
        {
          parts->runs[n_runs] = all->runs[run];
          parts->part_of_run[n_runs] = numbers[all->part_of_run[run]];
          n_runs += parts->part_of_run[n_runs] < count;
        }
      parts->row_starts[y + 1] = n_runs;
    }

  return group_runs (parts, n_runs, error);
}

void
dt_parts_clear (DtParts *parts)
{
  g_free (parts->runs);
  g_free (parts->row_starts);
  g_free (parts->part_of_run);
  g_free (parts->members);
  g_free (parts->part_starts);
}

guint32
dt_parts_find (const DtParts *parts, int x, int y)
{
  guint32 index = (guint32) y * parts->field->width + x;
  guint32 first = parts->row_starts[y], n = parts->row_starts[y + 1] - first;

  for (; n > 1; n -= n / 2)
    if (parts->runs[first + n / 2].start <= index)
      first += n / 2;

  return parts->part_of_run[first];
}

typedef struct
{
  const DtParts *parts;
  DtPartFunc func;
  gpointer data;
  DtArray batches; /* the first part of each, and then the number of parts */
  DtWorkerArrays pixels;
  DtWorkerArrays scratch;
} Visit;

static DtPart
get_part (Visit *visit, guint32 number, int worker)
{
  const guint32 *starts = visit->parts->part_starts;
  DtPart part = { visit->parts, number, starts[number + 1] - starts[number],
                  .pixels = &visit->pixels.of[worker].array,
                  .scratch = &visit->scratch.of[worker].array };

  part.pixels->n = part.scratch->n = 0;
  for (guint32 i = 0; i < part.n_runs; i++)
    part.n_pixels += dt_part_get_run (&part, i).end - dt_part_get_run (&part, i).start;

  return part;
}

static gboolean
visit_batch (int batch, int worker, gpointer data, GError **error)
{
  Visit *visit = data;
  const guint32 *firsts = visit->batches.items;

  for (guint32 number = firsts[batch]; number < firsts[batch + 1]; number++)
    {
      DtPart part = get_part (visit, number, worker);

      if (part.n_pixels < LARGE_PART && !visit->func (&part, visit->data, error))
        return FALSE;
    }

  return TRUE;
}

static gboolean
visit_all (Visit *visit, gboolean one_thread, const DtControl *control, GError **error)
{
  const DtParts *parts = visit->parts;
  const DtField *field = parts->field;
  double total = 0, done = 0;
  DtControl rest;

  for (guint32 run = 0; run < parts->row_starts[field->height]; run++)
    total += parts->runs[run].end - parts->runs[run].start;

  for (guint32 number = 0, batch_end = 0; number < parts->count; number++)
    {
      DtPart part = get_part (visit, number, 0);

      if (parts->part_starts[number] >= batch_end)
        {
          batch_end = parts->part_starts[number] + BATCH_RUNS;
          if (!dt_array_append (&visit->batches, &number, sizeof number, error))
            return FALSE;
        }
      if (part.n_pixels < LARGE_PART)
        continue;

      part.control = dt_control_part (control, done / total, (done + part.n_pixels) / total);
      done += part.n_pixels;
      if (!visit->func (&part, visit->data, error))
        return FALSE;
    }

  rest = dt_control_part (control, done / fmax (total, 1), 1);
  return dt_array_append (&visit->batches, &parts->count, sizeof parts->count, error) &&
         dt_parallel_fallible (&rest, one_thread ? 1 : dt_count_workers (control, field->n_pixels),
                               (int) visit->batches.n - 1, visit_batch, visit, error);
}

gboolean
dt_parts_visit (const DtParts *parts, gboolean one_thread, const DtControl *control,
                DtPartFunc func, gpointer data, GError **error)
{
  Visit visit = { parts, func, data };
  gboolean success = visit_all (&visit, one_thread, control, error);

  dt_array_clear (&visit.batches);
  dt_worker_arrays_clear (&visit.pixels);
  dt_worker_arrays_clear (&visit.scratch);
  return success;
}
