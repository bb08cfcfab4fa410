/* Every part of the core uses these helpers. */

#pragma once

#include "core/include/dt-labels.h"
#include "core/include/dt-work.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

/* Checks the arguments of a public function. If @condition is false, so is the result, and @error
 * is set. */
#define DT_REQUIRE(condition, error)                                                               \
  ((condition) || (dt_refuse_call (G_STRFUNC, #condition, error), FALSE))

void dt_refuse_call (const char *function, const char *condition, GError **error);

/* Calls @func for each row of a picture, on as many threads as its size is worth. */
gboolean dt_parallel_rows (const DtControl *control, int width, int height, DtItemFunc func,
                           gpointer data, GError **error);

typedef gboolean (*DtFallibleFunc) (int item, int worker, gpointer data, GError **error);

/* Works like dt_parallel(), and also fails if @func does for any item. */
gboolean dt_parallel_fallible (const DtControl *control, int n_workers, int n_items,
                               DtFallibleFunc func, gpointer data, GError **error);

#define DT_ALIGNMENT 64

static inline gsize
dt_align_size (gsize size)
{
  return (size + DT_ALIGNMENT - 1) / DT_ALIGNMENT * DT_ALIGNMENT;
}

/* Returns the first aligned address in a block. The block needs DT_ALIGNMENT bytes to spare. */
static inline gpointer
dt_align (gpointer block)
{
  return (guint8 *) block + (dt_align_size ((guintptr) block) - (guintptr) block);
}

static inline const guint8 *
dt_picture_row (const DtPicture *picture, int y)
{
  return picture->pixels + y * picture->stride;
}

static inline const guint32 *
dt_labels_row (const DtLabelPicture *labels, int y)
{
  return labels->values + y * labels->stride;
}

static inline gsize
dt_picture_area (const DtPicture *picture)
{
  return (gsize) picture->width * picture->height;
}

/* These say whether a picture's left and right sides are joined, and its top and bottom. */
static inline gboolean
dt_wraps_x (DtOutside outside)
{
  return outside == DT_OUTSIDE_WRAP || outside == DT_OUTSIDE_WRAP_X;
}

static inline gboolean
dt_wraps_y (DtOutside outside)
{
  return outside == DT_OUTSIDE_WRAP || outside == DT_OUTSIDE_WRAP_Y;
}

/* Brings a coordinate into 0 … size − 1 by adding whole periods. */
static inline int
dt_wrap (int position, int size)
{
  if (position >= -size && position < 2 * size)
    return position < 0 ? position + size : position >= size ? position - size : position;

  return (position % size + size) % size;
}

/* Bytes that are 0 are skipped this many at a time. */
#define DT_BLANK_SPAN 16

static inline gboolean
dt_is_blank_span (const guint8 *bytes)
{
  return memcmp (bytes, (const guint8[DT_BLANK_SPAN]) { 0 }, DT_BLANK_SPAN) == 0;
}

/* Returns the place of the first byte from @x on that is not 0, or @width if there is none. */
static inline int
dt_skip_blanks (const guint8 *row, int x, int width)
{
  while (x + DT_BLANK_SPAN <= width && dt_is_blank_span (row + x))
    x += DT_BLANK_SPAN;
  while (x < width && !row[x])
    x++;

  return x;
}

/* Positive floats are in the same order as their bits. */
static inline guint32
dt_float_bits (float value)
{
  guint32 bits;

  memcpy (&bits, &value, sizeof bits);
  return bits;
}

/* Returns options that a picture can have too, for the checks that volumes share with pictures. */
static inline DtOptions
dt_options_for_slice (const DtOptions *options)
{
  DtOptions flat = *options;

  if (flat.metric == DT_METRIC_CHAMFER_3457)
    flat.metric = DT_METRIC_CHAMFER;
  return flat;
}

/* Refuses a picture that is too large, or that cannot be read. */
gboolean dt_picture_check (const DtPicture *picture, GError **error);

/* Does the same for labels. */
gboolean dt_label_picture_check (const DtLabelPicture *labels, GError **error);

/* Says whether all the pixels have one value. */
gboolean dt_labels_are_uniform (const DtLabelPicture *labels);
