/* Flat entry points for bench_pair.py. All pictures are square. */

#include "core/include/dt-subpixel.h"
#include "core/pair/match.h"

#define SQUARE(pixels, side) (&(DtPicture) { pixels, side, side, side })

gboolean
bench_field (const guint8 *coverage, int side, int threads, float *out)
{
  return dt_subpixel_distance (SQUARE (coverage, side), &(DtEdgeOptions) { .control = { threads } },
                               out, NULL);
}

/* Draws @n in-betweens, of which the last one stays in @out. */
gboolean
bench_blend (const guint8 *from, const guint8 *to, int side, int n, int threads, guint8 *out,
             double *travel)
{
  DtControl control = { threads };
  g_autoptr (DtBlend) blend =
    dt_blend_new (SQUARE (from, side), SQUARE (to, side), TRUE, &control, NULL);
  gboolean success = blend != NULL;

  for (int i = 1; success && i <= n; i++)
    success = dt_blend_draw (blend, i / (n + 1.0), &control, out, NULL);
  if (success)
    dt_blend_get_travel (blend, &travel[0], &travel[1]);

  return success;
}

gboolean
bench_between (const guint8 *first, const guint8 *second, int side, int threads, double *out)
{
  DtOptions options = dt_options_default ();
  g_autoptr (DtBetween) between = NULL;

  options.control.threads = threads;
  between =
    dt_between_new (SQUARE (first, side), SQUARE (second, side), (DtPoint) { 0 }, &options, NULL);
  if (!between)
    return FALSE;

  out[0] = between->hausdorff;
  out[1] = between->hausdorff_95;
  out[2] = between->mean;
  out[3] = between->dice;
  return TRUE;
}

/* Tries all angles, and the scales between two. Returns the number of finds. */
int
bench_match (const guint8 *scene, int side, const guint8 *pattern, int pattern_side, int tolerance,
             const double *scales, int count, int threads, DtFind *out, gboolean *is_proven)
{
  DtOptions options = dt_options_default ();
  int n_finds;

  options.control.threads = threads;
  return dt_match_with_effort (SQUARE (scene, side), SQUARE (pattern, pattern_side), &options,
                               &(DtMatchOptions) { 180, scales[0], scales[1], tolerance, count },
                               DT_MATCH_EFFORT, out, &n_finds, is_proven, NULL)
           ? n_finds
           : 0;
}
