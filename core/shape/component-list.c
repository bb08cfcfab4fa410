#include "component-list.h"

/* A component with this many pixels takes so long that the user must be able to cancel it midway.
 */
#define LARGE_COMPONENT (1 << 22)

/* Workers take the components in batches of about this many runs. */
#define BATCH_RUNS 512

gboolean
dt_component_list_init (DtComponentList *self, const DtDomain *domain, const DtControl *control,
                        GError **error)
{
  g_autofree DtRegion *region =
    dt_region_new (&domain->shape.picture, domain->shape.labels, domain->depth, error);
  const DtRuns *runs = &self->found.runs;
  guint32 *starts;

  self->domain = domain;
  if (!region ||
      !dt_components_init (&self->found, region, (DtAdjacency) { domain->connectivity }, control,
                           error) ||
      !(self->runs = dt_alloc (runs->count, sizeof (DtPixelRun), error)) ||
      !(starts = self->starts =
          dt_alloc_zeroed (self->found.count + (gsize) 2, sizeof *starts, error)))
    return FALSE;

  /* The runs are sorted by counting. Each start moves on until it is that of the next component. */
  self->count = self->found.count;
  for (gsize run = 1; run <= runs->count; run++)
    starts[self->found.of_run[run] + 1]++;
  for (gsize i = 1; i <= self->count; i++)
    starts[i] += starts[i - 1];
  DT_FOR_RUNS (run, runs)
    {
      guint32 row = (guint32) run.row * domain->width;

      self->runs[starts[self->found.of_run[run.number]]++] =
        (DtPixelRun) { row + run.left, row + run.right };
    }

  return TRUE;
}

void
dt_component_list_clear (DtComponentList *self)
{
  dt_components_clear (&self->found);
  g_free (self->runs);
  g_free (self->starts);
}

typedef struct
{
  const DtComponentList *components;
  DtComponentFunc func;
  gpointer data;
  DtArray batches; /* the first component of each, and then the number of components */
  DtWorkerArrays pixels;
  DtWorkerArrays scratch;
} Visit;

static DtComponent
get_component (Visit *visit, guint32 number, int worker)
{
  const guint32 *starts = visit->components->starts;
  DtComponent component = { number, visit->components->runs + starts[number],
                            starts[number + 1] - starts[number],
                            .pixels = &visit->pixels.of[worker].array,
                            .scratch = &visit->scratch.of[worker].array };

  component.pixels->n = component.scratch->n = 0;
  for (guint32 i = 0; i < component.n_runs; i++)
    component.n_pixels += component.runs[i].end - component.runs[i].start;

  return component;
}

static gboolean
visit_batch (int batch, int worker, gpointer data, GError **error)
{
  Visit *visit = data;
  const guint32 *firsts = visit->batches.items;

  for (guint32 number = firsts[batch]; number < firsts[batch + 1]; number++)
    {
      DtComponent component = get_component (visit, number, worker);

      if (component.n_pixels < LARGE_COMPONENT && !visit->func (&component, visit->data, error))
        return FALSE;
    }

  return TRUE;
}

static gboolean
visit_all (Visit *visit, gboolean one_thread, const DtControl *control, GError **error)
{
  const DtComponentList *components = visit->components;
  const DtDomain *domain = components->domain;
  double total = 0, done = 0;
  DtControl rest;

  for (guint32 run = 0; run < components->found.runs.count; run++)
    total += components->runs[run].end - components->runs[run].start;

  for (guint32 number = 0, batch_end = 0; number < components->count; number++)
    {
      DtComponent component = get_component (visit, number, 0);

      if (components->starts[number] >= batch_end)
        {
          batch_end = components->starts[number] + BATCH_RUNS;
          if (!dt_array_append (&visit->batches, &number, sizeof number, error))
            return FALSE;
        }
      if (component.n_pixels < LARGE_COMPONENT)
        continue;

      component.control =
        dt_control_part (control, done / total, (done + component.n_pixels) / total);
      done += component.n_pixels;
      if (!visit->func (&component, visit->data, error))
        return FALSE;
    }

  rest = dt_control_part (control, done / fmax (total, 1), 1);
  return dt_array_append (&visit->batches, &components->count, sizeof components->count, error) &&
         dt_parallel_fallible (&rest, one_thread ? 1 : dt_count_workers (control, domain->n_pixels),
                               (int) visit->batches.n - 1, visit_batch, visit, error);
}

gboolean
dt_component_list_visit (const DtComponentList *components, gboolean one_thread,
                         const DtControl *control, DtComponentFunc func, gpointer data,
                         GError **error)
{
  Visit visit = { components, func, data };
  gboolean success = visit_all (&visit, one_thread, control, error);

  dt_array_clear (&visit.batches);
  dt_worker_arrays_clear (&visit.pixels);
  dt_worker_arrays_clear (&visit.scratch);
  return success;
}

static inline gsize
get_key (float radius, float scale)
{
  return (gsize) (gint64) (radius * radius * scale + 0.5f);
}

/* Sorts by counting. The key is the square of the radius. With square pixels that is a whole
 * number, and at most the component's area. With non-square ones it is scaled down to that. */
guint32 *
dt_component_sort (const DtComponent *component, const float *radius, GError **error)
{
  const DtPixelRun *runs = component->runs, *end = runs + component->n_runs;
  float largest = 0, scale;
  guint32 *order, *starts;
  gsize n_keys;

  for (const DtPixelRun *run = runs; run < end; run++)
    for (guint32 i = run->start; i < run->end; i++)
      largest = MAX (largest, radius[i]);

  scale = MIN (1, (float) component->n_pixels / (largest * largest));
  n_keys = get_key (largest, scale) + 1;
  if (!(order = dt_array_reserve (component->pixels, component->n_pixels, sizeof *order, error)) ||
      !(starts = dt_array_reserve (component->scratch, n_keys + 1, sizeof *starts, error)))
    return NULL;

  memset (starts, 0, (n_keys + 1) * sizeof *starts);
  for (const DtPixelRun *run = runs; run < end; run++)
    for (guint32 i = run->start; i < run->end; i++)
      starts[get_key (radius[i], scale) + 1]++;
  for (gsize key = 1; key < n_keys; key++)
    starts[key] += starts[key - 1];
  for (const DtPixelRun *run = runs; run < end; run++)
    for (guint32 i = run->start; i < run->end; i++)
      order[starts[get_key (radius[i], scale)]++] = i;

  return order;
}
