#include "properties.h"

#include "smooth-thickness.h"

gboolean
dt_measure_basics (DtMeasures *self, const DtControl *control, GError **error)
{
  const DtDomain *domain = &self->list.domain;
  const double sizes[3] = { domain->size_x, domain->size_y, domain->size_z };
  gboolean is_volume = domain->depth > 1;
  DtBox frame =
    dt_box_is_empty (self->inside) ? (DtBox) { 0, 0, domain->width, domain->height } : self->inside;
  double **of = self->of;

  DT_FOR_RUNS (run, &self->list.components.found.runs)
    {
      guint32 i = dt_object_of_run (&self->list, run.number) - 1;
      int y = run.row % domain->height, z = run.row / domain->height;
      double n = run.right - run.left;

      of[DT_MEASURE_AREA][i] += n;
      of[DT_MEASURE_X][i] += n * (run.left + (n - 1) / 2);
      of[DT_MEASURE_Y][i] += n * y;
      of[DT_MEASURE_Z][i] += n * z;
      if (run.left <= frame.left || run.right >= frame.right || y <= frame.top ||
          y >= frame.bottom - 1 || (is_volume && (z == 0 || z == domain->depth - 1)))
        of[DT_MEASURE_ON_BORDER][i] = 1;
    }

  for (guint32 i = 0; i < self->list.count; i++)
    {
      double n = of[DT_MEASURE_AREA][i];
      double area = of[DT_MEASURE_AREA][i] = dt_domain_get_area (domain, n);
      double volume = of[DT_MEASURE_VOLUME][i] = dt_domain_get_volume (domain, n);

      of[DT_MEASURE_LABEL][i] = self->list.labels[i];
      of[DT_MEASURE_EQUIVALENT_DIAMETER][i] =
        is_volume ? cbrt (6 * volume / G_PI) : sqrt (4 * area / G_PI);
      for (int axis = 0; axis < 3; axis++)
        of[DT_MEASURE_X + axis][i] = of[DT_MEASURE_X + axis][i] / n * sizes[axis] * domain->unit;
    }

  return TRUE;
}

/* An ellipse has the second moments of its object's pixel centers. The arrays for the two axes and
 * the angle first hold the sums of x², y² and xy. */
gboolean
dt_measure_ellipses (DtMeasures *self, const DtControl *control, GError **error)
{
  const DtDomain *domain = &self->list.domain;
  double width = domain->size_x * domain->unit, height = domain->size_y * domain->unit;
  double *major = self->of[DT_MEASURE_MAJOR_AXIS], *minor = self->of[DT_MEASURE_MINOR_AXIS];
  double *angle = self->of[DT_MEASURE_ANGLE];

  DT_FOR_RUNS (run, &self->list.components.found.runs)
    {
      guint32 i = dt_object_of_run (&self->list, run.number) - 1;
      double n = run.right - run.left,
             x = (run.left + (n - 1) / 2) * width - self->of[DT_MEASURE_X][i];
      double up = self->of[DT_MEASURE_Y][i] - run.row * height;

      major[i] += n * (x * x + (n * n - 1) / 12 * width * width);
      minor[i] += n * up * up;
      angle[i] += n * x * up;
    }

  for (guint32 i = 0; i < self->list.count; i++)
    {
      double n = self->of[DT_MEASURE_AREA][i] / (width * height);
      double mean = (major[i] + minor[i]) / 2, difference = (major[i] - minor[i]) / 2;
      double spread = hypot (difference, angle[i]);

      /* Rounding must not turn a level object by 180°, or a round one by any angle. */
      angle[i] = fabs (angle[i]) > 1e-10 * mean
                   ? fmod (atan2 (angle[i], difference) * 90 / G_PI + 180, 180)
                 : difference < -1e-10 * mean ? 90
                                              : 0;
      major[i] = 4 * sqrt ((mean + spread) / n);
      minor[i] = 4 * sqrt (fmax (mean - spread, 0) / n);
    }

  return TRUE;
}

/* Crofton's formula gives the perimeter from how often lines in four directions enter an object.
 * Each direction counts by the angles that are nearest to it (Legland, Kiêu and Devaux 2007).
 *
 * The number of holes is that of the components minus the Euler number: corners − edges + faces.
 * Each pixel adds to that what it does not share with its neighbors to the west, northwest, north
 * and northeast, which have been counted before. */
gboolean
dt_measure_outlines (DtMeasures *self, const DtControl *control, GError **error)
{
  const DtObjectList *list = &self->list;
  const DtDomain *domain = &list->domain;
  double width = domain->size_x * domain->unit, height = domain->size_y * domain->unit;
  double slope = atan2 (height, width), across = slope * height, down = (G_PI_2 - slope) * width;
  double slanted = G_PI_4 * width * height / hypot (width, height);
  double *perimeter = self->of[DT_MEASURE_PERIMETER], *holes = self->of[DT_MEASURE_HOLES];
  g_autofree guint32 *row = dt_alloc_zeroed (domain->width + 2, sizeof *row, error);

  for (int y = 0; row && y < domain->height; y++)
    {
      dt_object_list_draw_row (list, y - 1, 0, row + 1);
      DT_FOR_RUNS_OF_ROWS (run, &list->components.found.runs, y, y + 1)
        {
          guint32 object = dt_object_of_run (list, run.number);
          int n_down = 0, n_slanted = 0, euler = 0;

          for (int x = run.left; x < run.right; x++)
            {
              gboolean w = x > run.left, nw = row[x] == object, n = row[x + 1] == object;
              gboolean ne = row[x + 2] == object;

              n_down += !n;
              n_slanted += !nw + !ne;
              euler += domain->connectivity == DT_CONNECTIVITY_4
                         ? 1 - w - n + (w && n && nw)
                         : n - 1 + (!n && !ne) + (!w && !n && !nw);
            }
          perimeter[object - 1] += across + n_down * down + n_slanted * slanted;
          holes[object - 1] -= euler;
        }
    }

  for (guint32 i = 1; i <= list->components.count; i++)
    holes[list->object_of_component[i] - 1]++;
  for (guint32 i = 0; row && i < list->count; i++)
    self->of[DT_MEASURE_CIRCULARITY][i] =
      4 * G_PI * self->of[DT_MEASURE_AREA][i] / (perimeter[i] * perimeter[i]);

  return row != NULL;
}

typedef struct
{
  float square;
  int at[3]; /* on the half grid */
} Disc;

typedef struct
{
  const DtObjectList *list;
  Disc *largest;
  int is_busy; /* a lock, which is held for only a few instructions */
} Discs;

/* Of equally large discs, an object keeps the last in raster order. */
static void
offer_disc (Disc *best, Disc disc)
{
  int axis = 2;

  while (axis > 0 && disc.at[axis] == best->at[axis])
    axis--;
  if (disc.square > best->square || (disc.square == best->square && disc.at[axis] > best->at[axis]))
    *best = disc;
}

static void
keep_disc (const DtDisc *disc, gpointer data)
{
  Discs *self = data;

  /* A disc of at most one pixel is skipped, since dt_measure_discs() offers one in any case. */
  guint32 object = disc->square <= 1
                     ? 0
                     : dt_object_at (self->list, disc->x / 2,
                                     disc->z / 2 * self->list->domain.height + disc->y / 2);

  if (!object)
    return;

  while (!g_atomic_int_compare_and_exchange (&self->is_busy, FALSE, TRUE))
    g_thread_yield ();
  offer_disc (&self->largest[object - 1], (Disc) { disc->square, { disc->x, disc->y, disc->z } });
  g_atomic_int_set (&self->is_busy, FALSE);
}

gboolean
dt_measure_discs (DtMeasures *self, const DtControl *control, GError **error)
{
  const DtObjectList *list = &self->list;
  const DtDomain *domain = &list->domain;
  const double sizes[3] = { domain->size_x, domain->size_y, domain->size_z };
  g_autofree float *map = dt_alloc (domain->n_pixels, sizeof *map, error);
  g_autofree Disc *largest = map ? dt_alloc_zeroed (list->count, sizeof *largest, error) : NULL;
  g_autofree DtSums *sums = largest ? dt_alloc_zeroed (list->count, sizeof *sums, error) : NULL;
  Discs discs = { list, largest };
  gboolean success;

  success = sums && (self->subpixel
                       ? dt_measure_smooth_thickness (domain, self->coverage, control, keep_disc,
                                                      &discs, map, error)
                       : dt_measure_thickness (domain, control, keep_disc, &discs, map, error));
  if (!success)
    return FALSE;

  DT_FOR_RUNS (run, &list->components.found.runs)
    {
      guint32 i = dt_object_of_run (list, run.number) - 1;

      for (int x = run.left; x < run.right; x++)
        dt_sums_add (&sums[i], map[(gsize) run.row * domain->width + x]);
      offer_disc (&largest[i], (Disc) { 1,
                                        { 2 * run.right - 1, run.row % domain->height * 2 + 1,
                                          run.row / domain->height * 2 + 1 } });
    }

  for (guint32 i = 0; i < list->count; i++)
    {
      double figures[DT_N_FIGURES];

      dt_sums_get_figures (&sums[i], figures);
      self->of[DT_MEASURE_THICKNESS][i] = figures[0];
      self->of[DT_MEASURE_DIAMETER][i] = sqrt ((double) largest[i].square) * domain->unit;
      for (int k = 0; k < 3; k++)
        {
          self->of[DT_MEASURE_THICKNESS_SD + k][i] = figures[1 + k];
          self->of[DT_MEASURE_DISC_X + k][i] =
            (largest[i].at[k] - 1) / 2.0 * sizes[k] * domain->unit;
        }
    }

  return TRUE;
}

gboolean
dt_measure_intensities (DtMeasures *self, const DtControl *control, GError **error)
{
  g_autofree DtSums *sums = dt_alloc_zeroed (self->list.count, sizeof *sums, error);

  if (!sums || !dt_sums_add_samples (sums, self->numbers, &self->list, NULL, control, error))
    return FALSE;

  for (guint32 i = 0; i < self->list.count; i++)
    {
      double figures[DT_N_FIGURES];

      dt_sums_get_figures (&sums[i], figures);
      for (int k = 0; k < DT_N_FIGURES; k++)
        self->of[DT_MEASURE_INTENSITY + k][i] = figures[k];
    }

  return TRUE;
}
