/* A few probes run across the picture. A margin ends where they all have the same brightness, and
 * most of them then step abruptly to something that has grain. */

#include "margins.h"

#include <stdlib.h>

#define N_PROBES 16

/* Pictures that are narrower than this have no margins. */
#define MIN_SIDE 32

/* A margin may take this share of the picture if it starts exactly flat, and so was made by
 * software. One that has grain, such as the edge of a scan, could also be the table under a large
 * object. */
#define WIDEST_FLAT (1 / 3.0)
#define WIDEST_GRAINY 0.1

/* After this many steps that end no margin, the picture is taken to be striped. */
#define MAX_TRIES 8

typedef struct
{
  DtExcerpt lines[N_PROBES];
  int length;
  gboolean is_reversed;
} Probes;

static void
probes_clear (Probes *self)
{
  for (int k = 0; k < N_PROBES; k++)
    dt_excerpt_clear (&self->lines[k]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Probes, probes_clear)

/* Returns the brightness of probe @k at this distance from the side. */
static float
get_brightness (const Probes *self, int k, int inward)
{
  const float *color =
    self->lines[k].colors[self->is_reversed ? self->length - 1 - inward : inward];

  return color[0] + color[1] + color[2];
}

static int
compare_floats (const void *a, const void *b)
{
  return (*(const float *) a > *(const float *) b) - (*(const float *) a < *(const float *) b);
}

/* Whether the probes mostly keep the margin's @brightness up to its @last line, and seldom come
 * back to it. Otherwise that is the photograph's own background, or a line in it. A flat margin may
 * have several colors, as a caption bar with a frame has. */
static gboolean
is_foreign (const Probes *self, int last, float brightness, float spread)
{
  int n_level = 0, n_alike = 0, n_inner = self->length - 2 * last - 2;

  for (int k = N_PROBES / 4; k < N_PROBES * 3 / 4; k++)
    {
      for (int i = 0; i < last; i++)
        n_level += fabsf (get_brightness (self, k, i) -
                          (spread > 0 ? brightness : get_brightness (self, k, i + 1))) <= spread;
      for (int i = last + 1; i <= last + n_inner; i++)
        n_alike += fabsf (get_brightness (self, k, i) - brightness) <= spread;
    }

  return n_level >= 0.6 * last * N_PROBES / 2 && n_alike < 0.25 * n_inner * N_PROBES / 2;
}

/* Returns the width of the margin at the probes' start, or 0. */
static int
measure_margin (const Probes *self)
{
  gboolean starts_flat = FALSE;

  for (int i = 0, n_tries = 0; i < WIDEST_FLAT * self->length && n_tries < MAX_TRIES; i++)
    {
      float across[N_PROBES], spread;
      int reach, n_steps = 0, n_changes = 0;

      for (int k = 0; k < N_PROBES; k++)
        across[k] = get_brightness (self, k, i);
      qsort (across, N_PROBES, sizeof *across, compare_floats);
      spread = across[N_PROBES - 2] - across[1];
      starts_flat |= i == 0 && spread == 0;
      if (spread > 0 && !starts_flat && i >= WIDEST_GRAINY * self->length)
        continue;

      /* An edge that was photographed is blurred, and not quite straight. */
      reach = spread > 0 ? 2 + self->length / 200 : 1;
      for (int k = 0; k < N_PROBES; k++)
        {
          float beyond = get_brightness (self, k, i + reach);
          float next = fabsf (get_brightness (self, k, i + 2 * reach) - beyond);
          float whole = fabsf (get_brightness (self, k, self->length / 2) - across[N_PROBES / 2]);

          /* The ripples that JPEG leaves in a margin go only a small part of the whole way. */
          n_steps +=
            fabsf (beyond - across[N_PROBES / 2]) > MAX (MAX (2 * next, 3 * spread), whole / 16);
          n_changes += k > 0 && beyond != get_brightness (self, k - 1, i + reach);
        }

      if (n_steps <= N_PROBES / 2 || n_changes < N_PROBES / 4)
        continue;
      if (is_foreign (self, i, across[N_PROBES / 2], spread))
        return i + 2 * reach - 1;
      n_tries++;
    }

  return 0;
}

/* Reads one of the four corner pixels of a @box of the middle slice. */
static void
read_corner (const DtSamples *samples, DtBox box, int corner, float color[3])
{
  int x = corner % 2 ? box.right - 1 : box.left, y = corner / 2 ? box.bottom - 1 : box.top;

  y += samples->depth / 2 * samples->height;
  samples->read (samples, (DtBox) { x, y, x + 1, y + 1 }, color);
  for (int c = samples->n_colors; c < 3; c++)
    color[c] = color[0];
}

/* A margin whose color goes on around a corner of the box is the backdrop of a thing that was cut
 * out, and has one straight side. */
static gboolean
has_sharp_corners (const DtSamples *samples, DtBox box)
{
  DtBox whole = { 0, 0, samples->width, samples->height };

  for (int corner = 0; corner < 4; corner++)
    {
      gboolean has_moved = (corner % 2 ? box.right < whole.right : box.left > 0) ||
                           (corner / 2 ? box.bottom < whole.bottom : box.top > 0);
      float inner[3], outer[3];

      read_corner (samples, box, corner, inner);
      read_corner (samples, whole, corner, outer);
      if (has_moved && inner[0] == outer[0] && inner[1] == outer[1] && inner[2] == outer[2])
        return FALSE;
    }

  return TRUE;
}

gboolean
dt_find_margins (const DtSamples *samples, DtBox *inside, GError **error)
{
  int width = samples->width, height = samples->height, top = samples->depth / 2 * height;
  int margins[2][2] = { { 0 } };

  for (int down = 0; down < 2 && MIN (width, height) >= MIN_SIDE; down++)
    {
      g_auto (Probes) probes = { .length = down ? height : width };
      gboolean is_whole = TRUE;

      for (int k = 0; k < N_PROBES; k++)
        {
          int at = (int) ((k + 0.5) * (down ? width : height) / N_PROBES);
          DtBox line = down ? (DtBox) { at, 0, at + 1, height } : (DtBox) { 0, at, width, at + 1 };

          if (!dt_excerpt_of_line (&probes.lines[k], samples, dt_box_move (line, 0, top), error))
            return FALSE;
          is_whole &= (int) probes.lines[k].n == probes.length;
        }

      /* A line leaves out the pixels that have no value, and its places would then be wrong. */
      for (int far = 0; is_whole && far < 2; far++)
        {
          probes.is_reversed = far;
          margins[down][far] = measure_margin (&probes);
        }
    }

  *inside = (DtBox) { margins[0][0], margins[1][0], width - margins[0][1], height - margins[1][1] };
  if (!has_sharp_corners (samples, *inside))
    *inside = (DtBox) { 0, 0, width, height };

  return TRUE;
}

double
dt_find_corner_gray (const DtSamples *samples)
{
  float colors[4][3];

  for (int corner = 0; corner < 4; corner++)
    read_corner (samples, (DtBox) { 0, 0, samples->width, samples->height }, corner,
                 colors[corner]);
  for (int i = 0; i < 4 * 3; i++)
    if (colors[i / 3][i % 3] != colors[0][0])
      return NAN;

  return colors[0][0];
}
