/* This is the inside of a map. map.c builds it, and reader.c reads it. */

#pragma once

#include "core/solver/sites.h"

/* With zero at the edge, one side measures to the features from outside them, and the other to
 * the background from inside them. All other maps have only the first side. */
enum
{
  DT_SIDE_OUTSIDE,
  DT_SIDE_INSIDE,
  DT_N_SIDES
};

/* How DT_ZERO_AT_EDGE is measured. */
typedef enum
{
  DT_EDGE_BY_SPACING, /* DT_EDGE_HALF_STEP for square pixels, and else DT_EDGE_BOXES */
  DT_EDGE_HALF_STEP,  /* to the center of the nearest pixel of the other kind, less half a step */
  DT_EDGE_CENTERS,    /* the same with nothing taken off, as the slices of a volume need it */
  DT_EDGE_BOXES,      /* to the nearest point of that pixel's box */
} DtEdgeRule;

/* What a map is made from: the @labels if they have values, and otherwise the @picture. */
typedef struct
{
  DtPicture picture;
  DtLabelPicture labels;
  DtLabelSide side;
  DtEdgeRule edge_rule;
} DtMapInput;

struct DtMap
{
  DtMapKind kind;
  DtMapInput input;
  DtPicture picture; /* the features */
  DtOptions options;
  DtPadding padding;
  DtSites *sites;
  DtMap *exact; /* the exact distances that a DT_MAP_ERROR subtracts */

  int n_sides;
  DtSolver *solvers[DT_N_SIDES]; /* NULL for a side that has nothing to measure to */
  gboolean needs_nearest;

  double gain;     /* the factor from lengths to mask units, or 1 */
  float half_step; /* what DT_EDGE_HALF_STEP takes off each value, or 0 */
  float far;       /* the value where there is nothing to measure to */
  float limit;     /* the value of max_distance, or infinity */

  /* The pictures that the map has drawn for itself. */
  guint8 *features;
  guint8 *seeds[DT_N_SIDES];
  guint32 *padded_labels;
};

DtMap *dt_map_build (const DtMapInput *input, const DtOptions *options, DtMapKind kind,
                     GError **error);

/* Turns a map of distances without a limit into a DT_MAP_ERROR. */
gboolean dt_map_turn_into_error (DtMap *map, const DtControl *control, GError **error);

/* Each array has an item for every pixel, or is NULL if it is not wanted. */
typedef struct
{
  float *values;
  DtPoint *nearest;
  guint32 *labels;
} DtMapArrays;

/* Reads all rows of a map into the @arrays. */
gboolean dt_map_store (const DtMap *map, DtMapArrays arrays, const DtControl *control,
                       GError **error);

/* Writes the values of row @y straight to @values, and the nearest features to @nearest. If either
 * is NULL, that result goes to the reader's own row. */
const DtRow *dt_reader_read_to (DtReader *reader, int y, float *values, DtPoint *nearest);
