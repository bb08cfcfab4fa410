/* The numbers of a gray or color picture. They are fetched a box at a time, so that a deep picture
 * is never copied whole. */

#pragma once

#include "core/base/base.h"
#include "core/base/box.h"

typedef struct DtSamples DtSamples;

struct DtSamples
{
  int width;
  int height;
  int depth;          /* the rows of each slice follow those of the one before */
  int n_colors;       /* 1 or 3 */
  float white;        /* the number that stands for white */
  gboolean is_whole;  /* the picture can hold only whole numbers */
  gboolean is_index;  /* they are indices of a palette */
  gboolean is_linear; /* they are in proportion to light */
  gboolean is_curved; /* linear numbers are to be read under the sRGB curve */
  gboolean is_serial; /* only the caller's thread may read */

  /* Writes a box of one slice, color after color. A pixel that has no value is NaN. */
  void (*read) (const DtSamples *samples, DtBox box, float *planes);
  gconstpointer data;
};

static inline gsize
dt_samples_count (const DtSamples *samples)
{
  return (gsize) samples->width * samples->height * samples->depth;
}

/* A box that is visited has at most this many pixels. */
#define DT_BOX_WIDTH 256
#define DT_BOX_HEIGHT 64

typedef void (*DtBoxFunc) (DtBox box, float *planes, int worker, gpointer data);

/* Calls @func for boxes that cover the picture, on several threads. */
gboolean dt_samples_visit (const DtSamples *samples, const DtControl *control, DtBoxFunc func,
                           gpointer data, GError **error);

/* Sets the bytes of the pixels that have no value to 0, and their @labels too if there are any. */
gboolean dt_samples_clear_missing (const DtSamples *samples, guint8 *bytes, guint32 *labels,
                                   const DtControl *control, GError **error);

/* Some pixels that have a value, with neighbors next to each other. Gray fills all three colors. */
typedef struct
{
  float (*colors)[3];
  gsize n;
} DtExcerpt;

/* Takes a row or a column. */
gboolean dt_excerpt_of_line (DtExcerpt *excerpt, const DtSamples *samples, DtBox line,
                             GError **error);

/* Takes evenly spaced rows. */
gboolean dt_excerpt_of_rows (DtExcerpt *excerpt, const DtSamples *samples, GError **error);

/* Takes a frame that lies @inset from the border, or rows if most of that frame has no value. */
gboolean dt_excerpt_of_frame (DtExcerpt *excerpt, const DtSamples *samples, int inset,
                              GError **error);

void dt_excerpt_clear (DtExcerpt *excerpt);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (DtExcerpt, dt_excerpt_clear)
