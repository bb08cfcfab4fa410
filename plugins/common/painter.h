/* Turns the rows of a distance, error or Voronoi map into pixels. */

#pragma once

#include "job.h"

typedef struct DtPainter DtPainter;

/* A row of a map, or every @step-th pixel of a part of one. */
typedef struct
{
  DtRow row;
  const guint32 *labels_above; /* of the row @step up, for lines; NULL if there is none */
  int x;
  int y;
  int step;
  int n;
} DtSpan;

/* Fills in what the transform's settings will make. */
void dt_painter_plan (const DtSettings *settings, DtPlan *plan);

/* Whether dt_painter_new() uses its @largest. */
gboolean dt_painter_needs_largest (const DtSettings *settings, const Babl *format);

/* Prepares to paint in @format. @largest is the size of the map's largest value, or offset. */
DtPainter *dt_painter_new (const DtSource *source, const DtSettings *settings, const DtMap *map,
                           double largest, const Babl *format, const DtControl *control,
                           GError **error);
void dt_painter_free (DtPainter *painter);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtPainter, dt_painter_free)

/* The values at the two ends of the scale. */
void dt_painter_get_scale (const DtPainter *painter, double *least, double *most);

/* The row whose labels go in DtSpan.labels_above, or −1 if none is needed. */
int dt_painter_row_above (const DtPainter *painter, int y, int step);

/* Threads may share a painter. */
void dt_painter_paint (const DtPainter *painter, const DtSpan *span, guint8 *pixels);
