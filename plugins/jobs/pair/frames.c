#include "frames.h"

#include "paints.h"

#include "core/pair/detours.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

/* A frame is doubted if it has less than this share of the smaller key's area. */
#define LEAST_KEPT 0.88

struct DtFrames
{
  const DtSource *source;
  int steps;
  gboolean align;
  gboolean eases;
  gboolean is_doubted; /* a doubt has said that a shape gets lost */
  DtKeys *keys;
  guint8 *coverage; /* of the frame that is being drawn */

  /* These belong to the keys that were used last: @pair and the one after it. */
  int pair;
  DtBlend *blend;
  DtPaints *paints[2];
  DtDetour *detours; /* of the frame, unless each key has one ink */
};

static gboolean
keys_overlap (const DtKey *a, const DtKey *b)
{
  guint8 shared = 0;

  for (gsize i = 0, n = a->picture.stride * a->picture.height; i < n; i++)
    shared |= a->picture.pixels[i] & b->picture.pixels[i];

  return shared >= 128;
}

/* Tells of the first key that is empty, and of the first two that lose their shape on the way. */
static void
add_doubts (DtFrames *self, gboolean can_hide, DtNotice *notice)
{
  const DtKey *keys = self->keys->keys;
  int n = self->keys->n, z;

  for (z = 0; z < n && dt_key_has_edge (&keys[z]);)
    z++;
  if (z < n)
    dt_notice_add_doubt (
      notice,
      can_hide ? _ ("Layer %d from the top has no shape, so the shapes next to it shrink away "
                    "or fill the canvas. If it is only a background, hide it.")
               : _ ("Layer %d from the top has no shape, so the shapes next to it shrink away "
                    "or fill the canvas. If it is only a background, delete it first."),
      z + 1);

  for (z = 1; z < n && !self->align; z++)
    if (keys[z - 1].area > 0 && keys[z].area > 0 && !keys_overlap (&keys[z - 1], &keys[z]))
      {
        dt_notice_add_doubt (notice,
                             _ ("The shapes of layers %d and %d from the top do not overlap, so "
                                "they vanish midway. Turn on {align=true}."),
                             z, z + 1);
        self->is_doubted = TRUE;
        return;
      }
}

DtFrames *
dt_frames_new (DtRun *run, double share, GError **error)
{
  const DtBlendSettings *settings = (DtBlendSettings *) run->settings;
  g_autoptr (DtFrames) self = g_new (DtFrames, 1);

  *self = (DtFrames) { run->source, settings->steps, settings->align, settings->eases, .pair = -1 };
  if (!(self->keys = dt_keys_read (run, share, error)) ||
      !(self->coverage = dt_alloc (dt_area_count_pixels (&run->source->area), 1, error)))
    return NULL;

  add_doubts (self, run->settings->layers == DT_LAYERS_VISIBLE, &run->notice);
  return g_steal_pointer (&self);
}

static void
forget_pair (DtFrames *self)
{
  self->pair = -1;
  g_clear_pointer (&self->detours, g_free);
  g_clear_pointer (&self->blend, dt_blend_free);
  g_clear_pointer (&self->paints[0], dt_paints_free);
  g_clear_pointer (&self->paints[1], dt_paints_free);
}

void
dt_frames_free (DtFrames *self)
{
  forget_pair (self);
  g_clear_pointer (&self->keys, dt_keys_free);
  g_free (self->coverage);
  g_free (self);
}

static gboolean
prepare_pair (DtFrames *self, int pair, const Babl *format, DtControl control, GError **error)
{
  const DtKey *keys = self->keys->keys + pair;
  DtControl blending = dt_control_part (&control, 0.4, 1);
  DtPaints *kept = pair > 0 && self->pair == pair - 1 ? g_steal_pointer (&self->paints[1]) : NULL;

  forget_pair (self);
  self->paints[0] = kept;
  for (int i = kept != NULL; i < 2; i++)
    {
      DtControl part = dt_control_part (&control, 0.2 * i, 0.2 * (i + 1));

      if (!(self->paints[i] =
              dt_paints_new (self->source, pair + i, &keys[i], format, &part, error)))
        return FALSE;
    }

  if ((self->paints[0]->paints[DT_PAINT_INK].nearest ||
       self->paints[1]->paints[DT_PAINT_INK].nearest) &&
      !(self->detours =
          dt_alloc_zeroed (dt_area_count_pixels (&self->source->area), sizeof (DtDetour), error)))
    return FALSE;
  if (!(self->blend =
          dt_blend_new (&keys[0].picture, &keys[1].picture, self->align, &blending, error)))
    return FALSE;

  self->pair = pair;
  return TRUE;
}

gboolean
dt_frames_check (DtFrames *self, int pair, const Babl *format, const DtControl *control,
                 DtNotice *notice, GError **error)
{
  const DtKey *keys = self->keys->keys + pair;
  DtControl drawing = dt_control_part (control, 0.8, 1);
  gsize area = 0;

  if (self->is_doubted)
    return TRUE;
  if (!prepare_pair (self, pair, format, dt_control_part (control, 0, 0.8), error) ||
      !dt_blend_draw (self->blend, 0.5, &drawing, self->coverage, error))
    return FALSE;

  for (gsize i = 0, n = dt_area_count_pixels (&self->source->area); i < n; i++)
    area += self->coverage[i] >= 128;
  if ((self->is_doubted = (double) area < LEAST_KEPT * (double) MIN (keys[0].area, keys[1].area)))
    dt_notice_add_doubt (
      notice, _ ("Midway between keys %d and %d from the top, %.0f%% of the shape is lost. %s"),
      pair + 1, pair + 2, 100 - 100.0 * (double) area / (double) MIN (keys[0].area, keys[1].area),
      self->align ? _ ("Draw a key between them.") : _ ("Turn on {align=true}."));
  return TRUE;
}

typedef struct
{
  const DtFrames *frames;
  float fade;            /* the second key's share of the colors */
  DtPoint shifts[2];     /* by which each key's ink has traveled */
  double table[256 * 4]; /* a pixel for each coverage, if all paints are flat */
  gboolean is_flat;
} Painting;

/* Each key's colors fade into the other's. Where one key lacks a paint, it has the other's. */
static void
paint_span (const Painting *painting, const guint8 *coverage, int x, int y, int n, guint8 *pixels)
{
  DtPaints *const *keys = painting->frames->paints;
  float colors[4 * DT_LONGEST_SPAN], sums[4 * DT_LONGEST_SPAN] = { 0 };

  for (DtPaintKind kind = DT_PAINT_PAPER; kind <= DT_PAINT_INK; kind++)
    for (int key = 0; key < 2; key++)
      {
        DtPoint shift = kind == DT_PAINT_INK ? painting->shifts[key] : (DtPoint) { 0, 0 };
        float weight = key ? painting->fade : 1 - painting->fade;
        const DtDetour *detours = kind == DT_PAINT_INK && painting->frames->detours
                                    ? painting->frames->detours + (gsize) y * keys[0]->width + x
                                    : NULL;
        DtPoint places[DT_LONGEST_SPAN];

        if (!keys[key]->paints[kind].exists)
          continue;
        if (!keys[!key]->paints[kind].exists)
          weight = 1;

        for (int i = 0; i < n; i++)
          places[i] = (DtPoint) { x + i - shift.x + (detours ? detours[i].x[key] : 0),
                                  y - shift.y + (detours ? detours[i].y[key] : 0) };
        dt_paints_get_colors (keys[key], kind, places, n, colors);
        for (int i = 0; i < n; i++)
          {
            float share = (float) (kind == DT_PAINT_INK ? coverage[i] : 255 - coverage[i]) / 255;

            for (int c = 0; c < 4; c++)
              sums[4 * i + c] += weight * share * colors[4 * i + c];
          }
      }

  babl_process (babl_fish (keys[0]->mixing_format, keys[0]->format), sums, pixels, n);
}

/* Most pixels are like the one before, so runs of them are filled at once. */
static void
look_up (const guint8 *table, const guint8 *coverage, gsize n, gsize size, guint8 *pixels)
{
  for (gsize i = 0, end = 0; i < n; i = end)
    {
      while (end < n && coverage[end] == coverage[i])
        end++;
      gegl_memset_pattern (pixels + i * size, table + coverage[i] * size, (int) size,
                           (int) (end - i));
    }
}

static void
paint_rows (DtReader *reader, int top, int n_rows, int worker, guint8 *pixels, gpointer data)
{
  const Painting *painting = data;
  const DtPaints *key = painting->frames->paints[0];
  const guint8 *coverage = painting->frames->coverage + (gsize) top * key->width;
  gsize size = babl_format_get_bytes_per_pixel (key->format);

  if (painting->is_flat)
    look_up ((const guint8 *) painting->table, coverage, (gsize) n_rows * key->width, size, pixels);
  else
    for (int y = 0; y < n_rows; y++)
      for (int x = 0; x < key->width; x += DT_LONGEST_SPAN)
        {
          gsize start = (gsize) y * key->width + x;

          paint_span (painting, coverage + start, x, top + y, MIN (DT_LONGEST_SPAN, key->width - x),
                      pixels + start * size);
        }
}

static gboolean
paint (const DtFrames *self, double time, const DtTarget *target, DtControl control, GError **error)
{
  /* Opposite colors would fade through a blank frame, so the nearer key's are used instead. */
  double fade = dt_paints_are_opposite (self->paints[0], self->paints[1]) ? round (time) : time;
  Painting painting = { self, (float) fade, .is_flat = TRUE };
  guint8 ramp[256];
  double x, y;

  G_STATIC_ASSERT (sizeof ramp <= DT_LONGEST_SPAN);

  dt_blend_get_travel (self->blend, &x, &y);
  for (int key = 0; key < 2; key++)
    {
      const DtPaint *paints = self->paints[key]->paints;

      painting.shifts[key] =
        (DtPoint) { (int) lround ((time - key) * x), (int) lround ((time - key) * y) };
      painting.is_flat &= !paints[DT_PAINT_PAPER].nearest && !paints[DT_PAINT_INK].nearest;
    }

  for (int i = 0; i < 256; i++)
    ramp[i] = (guint8) i;
  if (painting.is_flat)
    paint_span (&painting, ramp, 0, 0, 256, (guint8 *) painting.table);
  return dt_target_fill (target, NULL, &control, paint_rows, &painting, error);
}

/* This reads on the caller's thread, because the tiles may come from GIMP. */
static gboolean
copy_key (const DtFrames *self, int z, const DtTarget *target, DtControl control, GError **error)
{
  const GeglRectangle *area = &target->area;
  g_autofree guint8 *band = dt_alloc ((gsize) area->width * MIN (DT_BAND_ROWS, area->height),
                                      babl_format_get_bytes_per_pixel (target->format), error);

  for (int y = 0; band && y < area->height; y += DT_BAND_ROWS)
    {
      GeglRectangle rows = { 0, y, area->width, MIN (DT_BAND_ROWS, area->height - y) };

      dt_source_get (self->source, z, &rows, target->format, band);
      gegl_buffer_set (target->buffer, &rows, 0, target->format, band, GEGL_AUTO_ROWSTRIDE);
      if (!dt_control_report (&control, (double) y / area->height, error))
        return FALSE;
    }

  return band != NULL;
}

gboolean
dt_frames_draw (DtFrames *self, int index, const DtTarget *target, const DtControl *control,
                GError **error)
{
  int pair = index / (self->steps + 1), step = index % (self->steps + 1);
  double time = step / (self->steps + 1.0);
  DtControl drawing = dt_control_part (control, 0.6, 0.8);

  if (step == 0)
    return copy_key (self, pair, target, *control, error);

  time = self->eases ? time * time * (3 - 2 * time) : time;
  return (pair == self->pair ||
          prepare_pair (self, pair, target->format, dt_control_part (control, 0, 0.6), error)) &&
         dt_blend_draw_with_detours (self->blend, time, &drawing, self->coverage, self->detours,
                                     error) &&
         paint (self, time, target, dt_control_part (control, 0.8, 1), error);
}
