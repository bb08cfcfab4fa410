/* A pen draws a band along the edge of a shape. Outline and Contour Gradient both draw with one. */

#pragma once

#include "plugins/common/color-list.h"
#include "plugins/common/job.h"

/* The numbers of this enum are stored in users' files. */
typedef enum
{
  DT_PEN_BEHIND,
  DT_PEN_OVER,
  DT_PEN_ALONE,
} DtPenPlacement;

typedef struct
{
  /* The band lies between these two distances from the edge, which are negative inside. */
  double from;
  double to;
  double softness;
  DtPenPlacement placement;

  /* The band has one `color`. If that is NULL, the list of `colors` begins at the distance `start`,
   * and repeats after each `period`. */
  const double *color;
  const DtColorList *colors;
  double start;
  double period;

  /* If there are `depths`, the pen uses each minus `lift` in place of the signed distance. The
   * pointer is at the layer's first pixel, and the array covers the target. With `has_backing`, a
   * side of the band that lies inside the shape still follows the true distance. */
  const float *depths;
  gssize stride;
  float lift;
  gboolean has_backing;
} DtPen;

/* The format of the pen's colors. On a mask their channels are the values to store. */
static inline const Babl *
dt_pen_get_color_format (const DtRun *run, const DtTarget *target)
{
  return run->source->is_mask ? dt_format_like (target->format, FALSE, TRUE, "double")
                              : babl_format ("R'G'B'A double");
}

static inline gboolean
dt_color_is_gray (const double *color)
{
  return fabs (color[0] - color[1]) <= 1e-4 && fabs (color[1] - color[2]) <= 1e-4;
}

/* These draw with anti-aliasing, and without. The second takes only one color, laid over. */
gboolean dt_pen_draw_smooth (const DtPen *pen, DtRun *run, const DtFeatureMap *coverage,
                             const DtTarget *target, GError **error);
gboolean dt_pen_draw_crisp (const DtPen *pen, DtRun *run, const DtFeatureMap *coverage,
                            const DtTarget *target, GError **error);
