/* Measures each object of a shape. Every figure is found for all objects at once, so the time does
 * not grow with their number. Sums are taken in a fixed order, whatever the number of threads. */

#include "objects.h"

#include "branches.h"
#include "hull.h"
#include "neighbors.h"
#include "properties.h"
#include "tiles.h"

#include "core/shape/thickness.h"

#define BASICS (DT_MEASURES (LABEL, Z) | DT_MEASURE (ON_BORDER) | DT_MEASURE (EQUIVALENT_DIAMETER))

static const struct
{
  DtMeasuringStep *take;
  guint64 measures;
  double cost; /* for the progress bar */
} steps[] = {
  { dt_measure_basics, BASICS, 1 },
  { dt_measure_ellipses, DT_MEASURES (MAJOR_AXIS, ANGLE), 1 },
  { dt_measure_outlines, DT_MEASURE (PERIMETER) | DT_MEASURE (CIRCULARITY) | DT_MEASURE (HOLES),
    2 },
  { dt_measure_hulls, DT_MEASURES (FERET_MAX, FERET_MIN) | DT_MEASURE (SOLIDITY), 5 },
  { dt_measure_discs, DT_MEASURES_OF_DISCS, 20 },
  { dt_measure_lines, DT_MEASURES_OF_LINES, 20 },
  { dt_measure_gaps, DT_MEASURES (NEAREST, GAP), 3 },
  { dt_measure_tiles, DT_MEASURE (NEIGHBORS) | DT_MEASURES (TILE_AREA, TILE_VOLUME), 6 },
  { dt_measure_pattern, DT_MEASURES (CENTROID_NEAREST, CENTROID_DISTANCE), 1 },
  { dt_measure_intensities, DT_MEASURES_OF_NUMBERS, 3 },
  { dt_measure_to_other, DT_MEASURES_OF_OTHER, 6 },
};

gboolean
dt_measures_take (DtMeasures *self, guint64 wanted, const DtControl *control, GError **error)
{
  double total = 0, done = 0;

  self->wanted = wanted | BASICS;
  for (gsize i = 0; i < G_N_ELEMENTS (steps); i++)
    total += steps[i].measures & self->wanted ? steps[i].cost : 0;

  for (gsize i = 0; i < G_N_ELEMENTS (steps); i++)
    {
      guint64 missing = steps[i].measures;
      DtControl part = dt_control_part (control, done / total, (done + steps[i].cost) / total);

      if (!(missing & self->wanted) || self->of[__builtin_ctzll (missing)])
        continue;

      for (; missing; missing &= missing - 1)
        if (!(self->of[__builtin_ctzll (missing)] =
                dt_alloc_zeroed (self->list.count, sizeof (double), error)))
          return FALSE;
      if (!steps[i].take (self, &part, error))
        return FALSE;

      done += steps[i].cost;
    }

  return dt_control_report (control, 1, error);
}

void
dt_measures_clear (DtMeasures *self)
{
  dt_object_list_clear (&self->list);
  dt_object_list_clear (&self->other);
  for (int i = 0; i < DT_N_MEASURES; i++)
    g_free (self->of[i]);
  *self = (DtMeasures) { 0 };
}

DtObject *
dt_shape_objects (const DtShape *shape, guint32 *count, GError **error)
{
  g_auto (DtMeasures) measures = { .prune = DT_DEFAULT_PRUNE };
  double *const *of = measures.of;
  DtObject *objects;
  DtControl measuring;
  DtDomain domain;

  if (!DT_REQUIRE (shape && count, error) || !dt_domain_init (&domain, shape, error) ||
      !dt_thickness_check (&domain, error))
    return NULL;

  domain.shape.control = dt_control_part (&shape->control, 0, 0.05);
  measuring = dt_control_part (&shape->control, 0.05, 1);
  if (!dt_object_list_init (&measures.list, &domain.shape, FALSE, error) ||
      !dt_measures_take (&measures, DT_MEASURES (LABEL, ON_BORDER), &measuring, error) ||
      !(objects = dt_alloc_zeroed (measures.list.count, sizeof *objects, error)))
    return NULL;

  /* Assigning a whole struct would copy leftovers from the stack into its padding. */
  *count = measures.list.count;
  for (guint32 i = 0; i < *count; i++)
    {
      objects[i].label = measures.list.labels[i];
      objects[i].area = of[DT_MEASURE_AREA][i];
      objects[i].x = of[DT_MEASURE_X][i];
      objects[i].y = of[DT_MEASURE_Y][i];
      objects[i].diameter = of[DT_MEASURE_DIAMETER][i];
      objects[i].disc_x = of[DT_MEASURE_DISC_X][i];
      objects[i].disc_y = of[DT_MEASURE_DISC_Y][i];
      objects[i].thickness = of[DT_MEASURE_THICKNESS][i];
      objects[i].length = of[DT_MEASURE_LENGTH][i];
      objects[i].gap = of[DT_MEASURE_GAP][i];
      objects[i].nearest = (guint32) fmax (of[DT_MEASURE_NEAREST][i], 0);
      objects[i].neighbors = (guint32) of[DT_MEASURE_NEIGHBORS][i];
      objects[i].on_border = of[DT_MEASURE_ON_BORDER][i] != 0;
    }

  return objects;
}
