/* Each object has a slot for every ring up to its farthest one. Pixels are given their slots, and
 * the slots that have any become the list. */

#include "rings.h"

#include "tiles.h"

/* The limit on the number of slots is this plus the number of objects. */
#define MAX_SLOTS (1 << 20)

/* Distances are floats. One that is this little over a ring's end was rounded up. */
#define ROUNDING (1 - 2e-7)

/* Returns the object that each pixel counts for, and writes its distance. */
static guint32 *
measure (const DtObjectList *list, gboolean inside, const DtControl *control, float *distances,
         GError **error)
{
  const DtDomain *domain = &list->domain;
  guint32 *objects;

  if (!inside)
    return dt_object_list_draw_tiles (list, distances, control, error);
  if (!dt_domain_measure (domain, DT_OUTSIDE_IGNORE, DT_UNITS_LENGTH, control, distances, error) ||
      !(objects = dt_alloc (domain->n_pixels, sizeof *objects, error)))
    return NULL;

  for (int row = 0; row < domain->height * domain->depth; row++)
    dt_object_list_draw_row (list, row % domain->height, row / domain->height,
                             objects + (gsize) row * domain->width);

  return objects;
}

/* Replaces each pixel's object in @slots by the slot of its ring, counted from 1, or by 0 for none.
 * starts[i] becomes the number of slots before those of object i, and the last item the number of
 * all. The @distances are overwritten. */
static gboolean
find_slots (const DtObjectList *list, const DtRingOptions *options, float *distances,
            guint32 *slots, gsize *starts, GError **error)
{
  double unit = list->domain.unit * ROUNDING,
         limit = options->limit > 0 ? options->limit : INFINITY;
  gsize n = list->domain.n_pixels;

  for (gsize i = 0; i < n; i++)
    {
      double distance = distances[i] * unit, steps = MIN (distance / options->step, 2 * MAX_SLOTS);
      gsize ring = slots[i] && distance > 0 && distance <= limit ? (gsize) (int) steps + 1 : 0;

      slots[i] = options->per_object ? slots[i] : 0;
      starts[slots[i] + 1] = MAX (starts[slots[i] + 1], ring);
      distances[i] = (float) ring;
    }

  for (guint32 i = 0; i <= list->count; i++)
    starts[i + 1] += starts[i];
  if (starts[list->count + 1] > MAX_SLOTS + list->count)
    return dt_refuse (
      error, _ ("There would be over a million rings. Raise {step}, or set {max-distance}."));

  for (gsize i = 0; i < n; i++)
    slots[i] = distances[i] > 0 ? starts[slots[i]] + (guint32) distances[i] : 0;

  return TRUE;
}

/* Turns each pixel's slot into its place in the list. */
static gboolean
list_rings (const DtObjectList *list, const DtRingOptions *options, const gsize *starts,
            guint32 *places, DtArray *rings, GError **error)
{
  g_autofree guint32 *slots = dt_alloc_zeroed (starts[list->count + 1] + 1, sizeof *slots, error);
  gsize n = list->domain.n_pixels;

  if (!slots)
    return FALSE;

  for (gsize i = 0; i < n; i++)
    slots[places[i]]++;

  for (guint32 object = 0; object <= list->count; object++)
    for (gsize slot = starts[object] + 1; slot <= starts[object + 1]; slot++)
      {
        double number = (double) (slot - starts[object]), to = number * options->step;
        DtRing ring = { object, (number - 1) * options->step,
                        options->limit > 0 ? MIN (to, options->limit) : to, slots[slot] };

        if (ring.n_pixels > 0 && !dt_array_append (rings, &ring, sizeof ring, error))
          return FALSE;
        slots[slot] = rings->n;
      }

  slots[0] = 0;
  for (gsize i = 0; i < n; i++)
    places[i] = slots[places[i]];

  return TRUE;
}

guint32 *
dt_rings_find (const DtObjectList *list, const DtRingOptions *options, const DtControl *control,
               DtArray *rings, GError **error)
{
  DtControl measuring = dt_control_part (control, 0, 0.8),
            adding = dt_control_part (control, 0.8, 1);
  g_autofree float *distances = dt_alloc (list->domain.n_pixels, sizeof *distances, error);
  g_autofree guint32 *places =
    distances ? measure (list, options->inside, &measuring, distances, error) : NULL;
  g_autofree gsize *starts =
    places ? dt_alloc_zeroed (list->count + (gsize) 2, sizeof *starts, error) : NULL;
  g_autofree DtSums *sums = NULL;

  if (!starts || !find_slots (list, options, distances, places, starts, error) ||
      !list_rings (list, options, starts, places, rings, error) ||
      (options->numbers &&
       !((sums = dt_alloc_zeroed (rings->n, sizeof *sums, error)) &&
         dt_sums_add_samples (sums, options->numbers, list, places, &adding, error))))
    return NULL;

  for (gsize i = 0; sums && i < rings->n; i++)
    dt_array_index (rings, DtRing, i).sums = sums[i];

  return g_steal_pointer (&places);
}
