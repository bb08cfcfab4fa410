/* What can be measured of each object. docs/objects.md has the definitions. */

#pragma once

#include "sums.h"

/* Places, lengths and areas are in the unit of the spacing. What does not exist is NaN. */
typedef enum
{
  DT_MEASURE_LABEL,
  DT_MEASURE_AREA,
  DT_MEASURE_VOLUME,
  DT_MEASURE_X,
  DT_MEASURE_Y,
  DT_MEASURE_Z,
  DT_MEASURE_DIAMETER,
  DT_MEASURE_DISC_X,
  DT_MEASURE_DISC_Y,
  DT_MEASURE_DISC_Z,
  DT_MEASURE_THICKNESS,
  DT_MEASURE_LENGTH,
  DT_MEASURE_NEAREST,
  DT_MEASURE_GAP,
  DT_MEASURE_NEIGHBORS,
  DT_MEASURE_ON_BORDER,
  DT_MEASURE_PERIMETER,
  DT_MEASURE_EQUIVALENT_DIAMETER,
  DT_MEASURE_FERET_MAX,
  DT_MEASURE_FERET_MIN,
  DT_MEASURE_MAJOR_AXIS,
  DT_MEASURE_MINOR_AXIS,
  DT_MEASURE_ANGLE,
  DT_MEASURE_CIRCULARITY,
  DT_MEASURE_SOLIDITY,
  DT_MEASURE_HOLES,
  DT_MEASURE_LONGEST_PATH,
  DT_MEASURE_ENDS,
  DT_MEASURE_JUNCTIONS,
  DT_MEASURE_BRANCHES,
  DT_MEASURE_THICKNESS_SD,
  DT_MEASURE_THICKNESS_MIN,
  DT_MEASURE_THICKNESS_MAX,
  DT_MEASURE_CENTROID_NEAREST,
  DT_MEASURE_CENTROID_DISTANCE,
  DT_MEASURE_TILE_AREA,
  DT_MEASURE_TILE_VOLUME,
  DT_MEASURE_INTENSITY, /* the first of the DT_N_FIGURES of sums.h */
  DT_MEASURE_OTHER_LABEL = DT_MEASURE_INTENSITY + DT_N_FIGURES,
  DT_MEASURE_OTHER_DISTANCE,
  DT_MEASURE_OTHER_GAP,
  DT_N_MEASURES
} DtMeasure;

/* A set of measures has a bit for each. These name one, and all from @first to @last. */
#define DT_MEASURE(name) ((guint64) 1 << DT_MEASURE_##name)
#define DT_MEASURES(first, last) (2 * DT_MEASURE (last) - DT_MEASURE (first))

#define DT_MEASURES_OF_DISCS                                                                       \
  (DT_MEASURES (DIAMETER, THICKNESS) | DT_MEASURES (THICKNESS_SD, THICKNESS_MAX))
#define DT_MEASURES_OF_LINES (DT_MEASURE (LENGTH) | DT_MEASURES (LONGEST_PATH, BRANCHES))
#define DT_MEASURES_OF_NUMBERS (DT_MEASURE (OTHER_LABEL) - DT_MEASURE (INTENSITY))
#define DT_MEASURES_OF_OTHER DT_MEASURES (OTHER_LABEL, OTHER_GAP)

/* A volume does not have these. */
#define DT_MEASURES_OF_PICTURES                                                                    \
  (DT_MEASURES_OF_LINES | DT_MEASURE (PERIMETER) | DT_MEASURES (FERET_MAX, HOLES))

/* The caller fills in what its measures need, and leaves the rest zero. */
typedef struct
{
  DtObjectList list;
  DtBox inside; /* unless this is empty, objects are cut off at its sides, not the picture's */
  double prune;
  gboolean subpixel;        /* discs reach to the smooth edge */
  const guint8 *coverage;   /* for that edge; see smooth-edge.h */
  const DtSamples *numbers; /* these two have the shape's size */
  DtObjectList other;

  guint64 wanted;
  double *of[DT_N_MEASURES]; /* a number for each object */
} DtMeasures;

/* A step fills in some measures, which start as 0. Those up to DT_MEASURE_Z are known to it. */
typedef gboolean DtMeasuringStep (DtMeasures *measures, const DtControl *control, GError **error);
