/* The corners of the pixels along a slanted edge keep discs up to a pixel too small. So a disc is
 * fitted to the smooth edge at each pixel of the shape's ridges, and these discs are painted.
 *
 * Where none of these discs reaches, as in blunt corners, the plain thickness stays. A pixel on an
 * object's border is so near the edge that a disc may just miss its center, so it takes the largest
 * disc of its inner neighbors. */

#include "smooth-thickness.h"

#include "smooth-edge.h"

typedef struct
{
  DtSmoothEdge edge;
  DtDiscFunc on_disc;
  gpointer data;
  float *map; /* first of the radii, and then of the squares of the discs */
  float *thickness;
  DtWorkerArrays discs;
} Fitting;

static gboolean
is_on_ridge (const DtDomain *domain, const float *radius, int x, int y)
{
  guint32 label = dt_domain_label (domain, x, y);
  guint links = 0;

  for (int i = 0; label && i < 8; i++)
    links |= (guint) (dt_domain_label (domain, x + DT_STEP_X[i], y + DT_STEP_Y[i]) == label) << i;

  return label && dt_domain_is_ridge (domain, radius, links, DT_RIDGE_SLOPE);
}

static void
fit_row (int y, int worker, gpointer data)
{
  Fitting *self = data;
  const DtDomain *domain = self->edge.domain;

  for (int x = 0; x < domain->width; x++)
    if (is_on_ridge (domain, self->map + (gsize) y * domain->width + x, x, y))
      {
        DtXY at = { x, y };
        double diameter =
          dt_smooth_edge_fit_disc (&self->edge, &at, self->map[(gsize) y * domain->width + x]);
        DtBox box =
          dt_box_grow ((DtBox) { x, y, x + 1, y + 1 }, (int) MIN (diameter / 2 + 3, DT_MAX_SIDE));
        DtDisc disc = { (float) (diameter * diameter),
                        (int) lround (2 * CLAMP (at.x, 0, domain->width - 1) + 1),
                        (int) lround (2 * CLAMP (at.y, 0, domain->height - 1) + 1),
                        1,
                        dt_box_intersect (box, (DtBox) { 0, 0, domain->width, domain->height }),
                        0,
                        1 };

        if (self->on_disc)
          self->on_disc (&disc, self->data);
        dt_worker_arrays_append (&self->discs, worker, &disc, sizeof disc);
      }
}

static gboolean
is_inner (const DtDomain *domain, int x, int y, guint32 label)
{
  for (int i = 0; i < 8; i += 2)
    if (dt_domain_label (domain, x + DT_STEP_X[i], y + DT_STEP_Y[i]) != label)
      return FALSE;

  return dt_domain_label (domain, x, y) == label;
}

static void
finish_row (int y, int worker, gpointer data)
{
  const Fitting *self = data;
  const DtDomain *domain = self->edge.domain;
  float pixel = (float) (domain->longer_side * domain->unit);

  for (int x = 0; x < domain->width; x++)
    {
      gsize index = (gsize) y * domain->width + x;
      guint32 label = dt_domain_label (domain, x, y);
      gboolean follows = label && !is_inner (domain, x, y, label);
      float square = follows ? 0 : self->map[index], plain = self->thickness[index], smooth;

      for (int i = 0; follows && i < 8; i++)
        if (is_inner (domain, x + DT_STEP_X[i], y + DT_STEP_Y[i], label))
          square = MAX (square, self->map[index + domain->offsets[i]]);

      /* A pixel of a thin line has no such neighbor, and may have got another object's disc. */
      smooth = square > 0 ? sqrtf (square) * (float) domain->unit
                          : MIN (sqrtf (self->map[index]) * (float) domain->unit, plain + pixel);
      if (label && smooth > 0 && smooth >= plain - pixel)
        self->thickness[index] = smooth;
    }
}

static gboolean
fit_discs (Fitting *self, const DtControl steps[4], GError **error)
{
  const DtDomain *domain = self->edge.domain;

  if (!(self->map = dt_alloc (domain->n_pixels, sizeof *self->map, error)) ||
      !dt_domain_measure (domain, domain->shape.continues ? DT_OUTSIDE_IGNORE : DT_OUTSIDE_FEATURE,
                          DT_UNITS_LENGTH, &steps[0], self->map, error) ||
      !dt_parallel_rows (&steps[1], domain->width, domain->height, fit_row, self, error))
    return FALSE;

  memset (self->map, 0, domain->n_pixels * sizeof *self->map);
  return dt_discs_paint (domain, &self->discs, &steps[2], self->map, error) &&
         dt_parallel_rows (&steps[3], domain->width, domain->height, finish_row, self, error);
}

gboolean
dt_measure_smooth_thickness (const DtDomain *domain, const guint8 *coverage,
                             const DtControl *control, DtDiscFunc on_disc, gpointer data,
                             float *thickness, GError **error)
{
  Fitting self = { { 0 }, on_disc, data, .thickness = thickness };
  DtControl steps[6];
  gboolean success, has_edge;

  for (int i = 0; i < 6; i++)
    steps[i] = dt_control_part (control, i / 6.0, (i + 1) / 6.0);

  success = dt_smooth_edge_trace (&self.edge, domain, coverage, &steps[0], error);
  has_edge = self.edge.points.n > 0;
  success =
    success &&
    dt_measure_thickness (domain, &steps[1], has_edge ? NULL : on_disc, data, thickness, error) &&
    (!has_edge || fit_discs (&self, steps + 2, error));
  dt_smooth_edge_clear (&self.edge);
  dt_worker_arrays_clear (&self.discs);
  g_free (self.map);
  return success;
}
