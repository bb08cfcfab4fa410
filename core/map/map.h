/* The inside of a map, for map.c, which builds it, and reader.c, which reads it. */

#pragma once

#include "core/include/dt-map.h"
#include "core/solver/sites.h"

/* Zero at the edge measures to the features from outside them, and to the background from
 * inside. All else has only the first side. */
enum
{
  DT_SIDE_OUTSIDE,
  DT_SIDE_INSIDE,
  DT_N_SIDES
};

struct DtMap
{
  DtMapKind kind;
  DtPicture picture;
  DtOptions options;
  DtPadding padding;
  DtSites *sites;
  DtMap *exact; /* what a DT_MAP_ERROR subtracts */

  int n_sides;
  guint8 *seeds[DT_N_SIDES];
  DtSolver *solvers[DT_N_SIDES]; /* NULL for a side without seeds */
  gboolean needs_nearest;

  double gain;      /* from lengths to mask units, or 1 */
  double half_step; /* in pixels, as the metric measures it */
  float far;        /* the value where there are no seeds */
  float limit;      /* the value of max_distance, or infinity */
};

/* Makes a map of unclamped distances a DT_MAP_ERROR. */
gboolean dt_map_turn_into_error (DtMap *map, const DtControl *control, GError **error);

/* Writes the values of row @y straight to @values, and the nearest features to @nearest. Either
 * may be NULL, and then goes to the reader's own row. */
const DtRow *dt_reader_read_to (DtReader *reader, int y, float *values, DtPoint *nearest);
