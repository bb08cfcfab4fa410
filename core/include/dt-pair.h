/* This header works on two shapes: it measures between them, blends them, and finds one in the
 * other.
 *
 * A shape's border is those of its pixels that share a side with the background or with the
 * picture's frame. The library allocates the structs that it returns, and may add members to them.
 *
 * SPDX-License-Identifier: LGPL-3.0-or-later
 */

#pragma once

#include "dt.h"

G_BEGIN_DECLS
#pragma GCC visibility push(default)

/* Both points are in the coordinates of the first picture. */
typedef struct
{
  DtPoint at;
  DtPoint nearest; /* on the other shape's border */
  double distance;
} DtBorderPixel;

typedef struct
{
  double hausdorff;    /* the largest distance from a pixel of either border to the other border */
  double hausdorff_95; /* the larger of the two borders' 95th percentiles, interpolated linearly */
  double mean;         /* over the pixels of both borders together */
  double dice;         /* twice the shared area, divided by the sum of the two areas */

  DtBorderPixel *borders[2]; /* each in raster order */
  gsize lengths[2];
  const DtBorderPixel *worst; /* the first one that is as far as `hausdorff` */
} DtBetween;

/* Measures Euclidean distance between the borders of two shapes, neither of which may be empty. The
 * corner of @second lies at @offset in @first. Of the options, the spacing and the control count.
 */
DtBetween *dt_between_new (const DtPicture *first, const DtPicture *second, DtPoint offset,
                           const DtOptions *options, GError **error);
void dt_between_free (DtBetween *between);

/* A blend is ready to draw any shape between two keys. It never changes, so threads may share it.
 */
typedef struct DtBlend DtBlend;

/* Prepares to mix the signed distances of two keys (Raya and Udupa 1990). The keys have one size,
 * and their bytes are coverage, as in dt-subpixel.h. Towards an empty key the other one shrinks
 * away. If they are to @align, the shapes travel, and do not vanish on the way even if they share
 * no pixel. What the keys have in common then moves as one, and other strokes go their own ways. */
DtBlend *dt_blend_new (const DtPicture *from, const DtPicture *to, gboolean align,
                       const DtControl *control, GError **error);
void dt_blend_free (DtBlend *blend);

/* Gives how far the shapes travel as a whole, in pixels. */
void dt_blend_get_travel (const DtBlend *blend, double *x, double *y);

/* Writes the coverage of the shape at @time, which runs from 0 at the first key to 1. */
gboolean dt_blend_draw (const DtBlend *blend, double time, const DtControl *control,
                        guint8 *coverage, GError **error);

#define DT_MAX_MAP_KEYS 1000

/* Writes a continuous map from 0 to 1 of keys like those of a blend, each of which must have an
 * edge. A pixel is above k / (@n_keys + 1) just if it is in at least k keys, also after rounding to
 * 16 bits. So thresholds give nested keys back. @n_strays, which may be NULL, gets the number of
 * pixels that are in a key but not in every larger one. */
gboolean dt_blend_map (const DtPicture *keys, int n_keys, const DtControl *control, float *map,
                       gsize *n_strays, GError **error);

#define DT_MAX_FINDS 1000
#define DT_MIN_MATCH_SCALE 0.1
#define DT_MAX_MATCH_SCALE 10

/* This says what dt_match() tries. It turns and scales the template about its pivot, which is the
 * middle pixel of the box around its shape, and puts that on every pixel of the scene.
 *
 * The reach is the distance in pixels from the pivot to the farthest pixel of the border. Angles
 * are the multiples of 1° / ⌈reach × max_scale / 100⌉, and scales those of 0.1 / ⌈reach / 10⌉. The
 * limits are tried too. At less than half the largest scale, angles may be skipped, as long as the
 * step between the others moves no point by more than half a pixel. */
typedef struct
{
  double max_angle; /* in degrees to either side, up to 180 */
  double min_scale;
  double max_scale;

  /* Matches are ranked as if no distance were more than this many pixels, so that a hidden part
   * does little harm. With 0 they are ranked by their score. */
  double tolerance;
  int count; /* the most matches that are wanted */
  gint64 reserved[4];
} DtMatchOptions;

typedef struct
{
  /* The center of the template's picture lands here. Pixels' centers are whole numbers. */
  double x;
  double y;
  double angle; /* in degrees, clockwise */
  double scale;
  double score;        /* the root mean square distance from the template's border to the scene's */
  double capped_score; /* the same with the tolerance applied */
} DtFind;

/* Finds a template in a scene by chamfer matching (Borgefors 1984). Each match is the best one
 * whose pivot is not in the box of an earlier match, just as if all were tried. Of the options, the
 * metric, the spacing and the control count. @finds needs room for the count, and fewer are found
 * only if nothing else comes within the tolerance.
 *
 * That holds unless it would take more than a few seconds for four million pixels to prove. The
 * matches are then the best that were found from coarse to fine. */
gboolean dt_match (const DtPicture *scene, const DtPicture *pattern, const DtOptions *options,
                   const DtMatchOptions *match, DtFind *finds, int *n_finds, GError **error);

/* Says whether the options make sense, without running anything. */
gboolean dt_match_check (const DtMatchOptions *match, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtBetween, dt_between_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtBlend, dt_blend_free)

#pragma GCC visibility pop
G_END_DECLS
