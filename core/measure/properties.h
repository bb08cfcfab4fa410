/* The region properties: the measures that depend on nothing but an object's own pixels. */

#pragma once

#include "measures.h"

DtMeasuringStep dt_measure_basics, dt_measure_ellipses, dt_measure_outlines, dt_measure_discs,
  dt_measure_intensities;

/* Turn a number of pixels into an area and into a volume. */
static inline double
dt_domain_get_area (const DtDomain *domain, double n_pixels)
{
  return n_pixels * (domain->size_x * domain->unit * domain->size_y * domain->unit);
}

static inline double
dt_domain_get_volume (const DtDomain *domain, double n_pixels)
{
  return dt_domain_get_area (domain, n_pixels) *
         (domain->shape.spacing_z > 0 ? domain->shape.spacing_z : 1);
}
