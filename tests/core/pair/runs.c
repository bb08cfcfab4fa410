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

/* A bar stays, and a shorter one moves away from it. */
static GBytes *
run_limbs (const DtPicture *a, const DtPicture *b, const DtOptions *options, GError **error)
{
  g_autofree Canvas *from = canvas_new (50, 50);
  g_autofree Canvas *to = canvas_new (50, 50);

  draw_box (from, 2, 2, 4, 46, 255);
  draw_box (to, 2, 2, 4, 46, 255);
  draw_box (from, 14, 10, 4, 24, 255);
  draw_box (to, 40, 20, 4, 24, 255);
  return run_blend (&from->picture, &to->picture, options, error);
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
  static const Run runs[] = { run_between, run_blend, run_limbs, run_map, run_match };
  static const char *const names[] = { "between", "blend", "limbs", "map", "match" };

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
