/* What the files of the job Grow or Shrink share. */

#pragma once

#include "core/include/dt-subpixel.h"
#include "plugins/common/job.h"

typedef struct
{
  DtSettings shared;
  double amount;
  double round;
  double close;
  gboolean fill_holes;
} DtGrowSettings;

/* A shape whose edge has been moved. Its arrays cover the layer and a margin around it. */
typedef struct
{
  DtFeatureMap *before; /* the coverage that was read */
  guint8 *filled;       /* the same without its holes, if they are to be filled */
  int margin;
  int width;
  int height;
  guint8 *coverage;
  float *depth; /* how far inside the new edge each pixel is; exact only within two pixels of it */
  DtEdge *edge; /* where the last move started */
  double last_move;
} DtOffset;

gboolean dt_offset_init (DtOffset *offset, DtRun *run, GError **error);
void dt_offset_clear (DtOffset *offset);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (DtOffset, dt_offset_clear)

/* The index of the layer's pixel (@x, @y), which may lie in the margin. */
static inline gsize
dt_offset_get_index (const DtOffset *offset, int x, int y)
{
  return (gsize) (y + offset->margin) * offset->width + (x + offset->margin);
}

typedef void (*DtBorderFunc) (const DtXY *points, int n, gpointer data);

/* Calls @func with each closed border of the shape within @area, in the layer's coordinates. */
gboolean dt_offset_trace (const DtOffset *offset, const GeglRectangle *area,
                          const DtControl *control, DtBorderFunc func, gpointer data,
                          GError **error);

/* Returns exact DtXY for a border that runs clockwise round the shape, with its sharp corners. */
GArray *dt_offset_refine (const DtOffset *offset, GArray *points);

/* Draws the shape in the nearest colors of the layer. */
gboolean dt_offset_paint (const DtOffset *offset, DtRun *run, const DtTarget *target,
                          GError **error);
