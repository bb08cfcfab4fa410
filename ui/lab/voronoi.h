/* The state of "Voronoi": points, their tiles under a metric, and how those differ from the
 * Euclidean ones. The picture has the size of Borgefors 1986, Figure 23. */

#pragma once

#include "metrics.h"

#define DT_DIAGRAM_WIDTH 70
#define DT_DIAGRAM_HEIGHT 50
#define DT_DIAGRAM_MAX_POINTS 40

/* The owner of a pixel that is equally near two points. */
#define DT_DIAGRAM_TIED (-1)

typedef struct
{
  int n_wrong; /* pixels given to a point that is truly not their nearest */
  int n_tied;
} DtDiagramScore;

typedef struct
{
  int owner;           /* the number of a point */
  int euclidean_owner; /* the same for Euclidean distance, where the first point wins a tie */
  gboolean wrong;
} DtDiagramPixel;

typedef struct
{
  int n_points; /* at least 1 */
  DtPoint points[DT_DIAGRAM_MAX_POINTS];
  int selected; /* the point that the keyboard moves, or −1 */
  DtLabMetric metric;
  gboolean shows_borders;
  guint32 seed;

  /* These follow from the above. */
  DtDiagramPixel pixels[DT_DIAGRAM_HEIGHT][DT_DIAGRAM_WIDTH];
  DtDiagramScore scores[DT_LAB_N_METRICS];
} DtVoronoiDiagram;

/* Free it with g_free(). */
DtVoronoiDiagram *dt_diagram_new (void);

void dt_diagram_set_metric (DtVoronoiDiagram *diagram, DtLabMetric metric);

/* Takes the next set of random points. */
void dt_diagram_scatter (DtVoronoiDiagram *diagram);

/* Chooses a point close to @at, or else adds one there if there is room. */
void dt_diagram_pick (DtVoronoiDiagram *diagram, DtPoint at, gboolean may_add);

/* Moves the chosen point as near to @to as the picture allows, but not onto another. */
void dt_diagram_move (DtVoronoiDiagram *diagram, DtPoint to);

/* Removes the chosen point, unless it is the last. */
void dt_diagram_remove (DtVoronoiDiagram *diagram);
