#include "runs.h"

#include "core/include/dt-work.h"

static GBytes *
run_between (const DtPicture *a, const DtPicture *b, const DtOptions *options, GError **error)
{
  g_autoptr (DtBetween) between = dt_between_new (a, b, (DtPoint) { 3, -2 }, options, error);

  return between ? g_bytes_new (between->borders[1], between->lengths[1] * sizeof (DtBorderPixel))
                 : NULL;
}

static GBytes *
run_blend (const DtPicture *a, const DtPicture *b, const DtOptions *options, GError **error)
{
  DtControl preparing = dt_control_part (&options->control, 0, 0.5);
  DtControl drawing = dt_control_part (&options->control, 0.5, 1);
  g_autoptr (DtBlend) blend = dt_blend_new (a, b, TRUE, &preparing, error);
  gsize size = (gsize) a->width * a->height;
  g_autofree guint8 *frame = g_malloc (size);

  return blend && dt_blend_draw (blend, 0.4, &drawing, frame, error) ? g_bytes_new (frame, size)
                                                                     : NULL;
}

static GBytes *
run_map (const DtPicture *a, const DtPicture *b, const DtOptions *options, GError **error)
{
  gsize size = sizeof (float) * a->width * a->height;
  g_autofree float *map = g_malloc (size);

  return dt_blend_map ((DtPicture[]) { *a, *b }, 2, &options->control, map, NULL, error)
           ? g_bytes_new (map, size)
           : NULL;
}

static GBytes *
run_match (const DtPicture *a, const DtPicture *b, const DtOptions *options, GError **error)
{
  DtFind finds[3];
  int n;

  return dt_match (a, b, options, &(DtMatchOptions) { 2, 1, 1, 3, 3 }, finds, &n, error)
           ? g_bytes_new (finds, n * sizeof (DtFind))
           : NULL;
}

void
add_test_for_each_run (const char *name, GTestDataFunc test)
{
  static const Run runs[] = { run_between, run_blend, run_map, run_match };
  static const char *const names[] = { "between", "blend", "map", "match" };

  for (gsize i = 0; i < G_N_ELEMENTS (runs); i++)
    {
      g_autofree char *path = g_strdup_printf ("/pair/%s/%s", name, names[i]);

      g_test_add_data_func (path, &runs[i], test);
    }
}

void
make_pair (int side, gboolean overlap, Canvas **a, Canvas **b)
{
  *a = canvas_new (side, side);
  *b = canvas_with_disc (side, side, 0.4 * side, 0.5 * side, 0.1 * side);
  draw_ring (*a, 0.5 * side, 0.5 * side, overlap ? 0 : 0.45 * side, 0.495 * side);
}
