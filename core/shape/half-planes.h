/* Measures the half grid of a volume. That has eight points for each voxel, so only three of its
 * planes are ever in memory. */

#pragma once

#include "sieve.h"

/* @on_row is called on any thread, for the rows that may have a point inside an object. After each
 * plane, @on_plane is called on the caller's thread, with a control that stands still. */
typedef struct
{
  void (*on_row) (const DtHalfRow *row, int worker, gpointer data);
  gboolean (*on_plane) (const DtControl *control, gpointer data, GError **error);
  gpointer data;
} DtPlaneVisitor;

gboolean dt_half_planes_visit (const DtDomain *domain, const DtControl *control,
                               const DtPlaneVisitor *visitor, GError **error);
