/* Flat entry points for bench_shape.py. Each returns whether it worked, or the count. */

#include "core/include/dt-shape.h"

static DtShape
shape_of (const guint8 *pixels, int side, int threads)
{
  return (DtShape) { { pixels, side, side, side }, .control.threads = threads };
}

gboolean
bench_centerline (const guint8 *pixels, int side, int threads, float *out)
{
  DtShape shape = shape_of (pixels, side, threads);

  return dt_shape_centerline (&shape, DT_DEFAULT_PRUNE, out, NULL);
}

gboolean
bench_medial_axis (const guint8 *pixels, int side, int threads, float *out)
{
  DtShape shape = shape_of (pixels, side, threads);

  return dt_shape_medial_axis (&shape, out, NULL);
}

gboolean
bench_thickness (const guint8 *pixels, int side, int threads, float *out)
{
  DtShape shape = shape_of (pixels, side, threads);

  return dt_shape_thickness (&shape, out, NULL);
}

guint32
bench_split (const guint8 *pixels, int side, int threads, guint32 *out)
{
  DtShape shape = shape_of (pixels, side, threads);
  guint32 count;

  return dt_shape_split (&shape, 1, out, &count, NULL) ? count : 0;
}

/* Writes the objects' areas. */
guint32
bench_objects (const guint8 *pixels, int side, int threads, float *out)
{
  DtShape shape = shape_of (pixels, side, threads);
  guint32 count = 0;
  g_autofree DtObject *objects = dt_shape_objects (&shape, &count, NULL);

  for (guint32 i = 0; i < count; i++)
    out[i] = (float) objects[i].area;

  return count;
}
