/* The inner loops, in one table for each CPU level. Kernels never allocate or fail.
 *
 * The loops of loops.c are plain C and work at any size. Those of the row-*.c files use narrow
 * vector lanes, and are missing at the scalar level, where the plain 64-bit code that long sides
 * need anyway serves as the reference. */

#pragma once

#include "core/include/dt.h"

/* Rows that vector kernels touch are padded to a multiple of this, and by as much at each end. */
#define DT_MAX_LANES 16

/* A column's features are packed this many rows to a word. */
#define DT_WORD_ROWS 32

/* The offset of the nearest feature in a column that has none is at least this large. */
#define DT_COLUMN_FAR (1 << 24)

/* Larger than any 32-bit sum of weights, and safe to add a row of steps to. */
#define DT_SUM_FAR (1 << 30)

/* Larger than any distance, and safe to add steps to. */
#define DT_PACKED_FAR (G_GINT64_CONSTANT (1) << 62)

/* A pair of mirrored steps from a row that is done. */
typedef struct
{
  gconstpointer row; /* of gint32 sums or gint64 cells */
  int dx;
  gint64 weight;
} DtTap;

/* What vector kernels add to every cell. */
#define DT_PACKED_BIAS (G_GINT64_CONSTANT (1) << 61)

/* A row of sums or cells, and the steps into it. */
typedef struct
{
  gpointer items;
  int n;
  const DtTap *taps; /* the first has a dx of 0 */
  int n_taps;

  /* Unless @seeds is NULL, the row starts afresh from them, as with start_packed(). */
  const guint8 *seeds;
  gint64 first_key;
  gint64 key_step;
} DtMaskRow;

/* The rows of a picture that share a word, and what its columns have beyond them. */
typedef struct
{
  int top;
  const guint32 *words;
  const gint32 *above; /* the row of the last feature before the word */
  const gint32 *below; /* the row of the first after it */
} DtWordRow;

typedef struct DtRowSearch DtRowSearch;

/* Sub-pixel distance is measured in square cells of this side. */
#define DT_PATCH 8

/* A power of two. */
#define DT_BATCH_SIZE 512

/* Segments of an edge. */
typedef struct
{
  float x[DT_BATCH_SIZE]; /* of the middle */
  float y[DT_BATCH_SIZE];
  float along_x[DT_BATCH_SIZE]; /* from there to an end; once prepared, of length 1 */
  float along_y[DT_BATCH_SIZE];
  float half[DT_BATCH_SIZE]; /* of the length, once prepared */
  int n;
} DtSegmentBatch;

typedef struct
{
  /* Packs up to DT_WORD_ROWS rows: a word's bit y says whether the pixel in row y is not 0. */
  void (*pack_rows) (const guint8 *pixels, gsize stride, int n_rows, int n, guint32 *words);
  /* Moves on the row of the last feature above, or the next below, past the words at row @top. */
  void (*carry_down) (const guint32 *words, int n, int top, const gint32 *before, gint32 *after);
  void (*carry_up) (const guint32 *words, int n, int top, const gint32 *before, gint32 *after);
  /* Finds the offset from row @y to the nearest feature of each column; the upper of two. */
  void (*column_offsets) (const DtWordRow *word, int n, int y, gint32 *offsets);
  void (*scale_sums) (const gint32 *sums, int n, double factor, float *values);
  void (*scale_packed) (const gint64 *packed, int n, int shift, double factor, float *values);
  /* Gives seeds the key @first + x × @step, and other pixels DT_PACKED_FAR. */
  void (*start_packed) (const guint8 *seeds, int n, gint64 first, gint64 step, gint64 *packed);
  /* Lowers each cell to the least that a tap offers. */
  void (*relax_packed) (const DtTap *taps, int n_taps, int n, gint64 *packed);
  /* Marks the labels that are not 0, or with @invert those that are. */
  void (*find_features) (const guint32 *labels, int n, gboolean invert, guint8 *features);
  /* Marks the labels that differ from those in the row @above or @below. */
  void (*mark_changes) (const guint32 *labels, const guint32 *above, const guint32 *below, int n,
                        guint8 *marks);
  /* Lowers a row's items to @value where @labels and @others differ. The items are packed sums if
   * @wide, and otherwise 32-bit sums. */
  void (*lower_at_changes) (const guint32 *labels, const guint32 *others, int n, gint64 value,
                            gboolean wide, gpointer items);
  /* Takes @inside on features, and negates @values elsewhere. The two may be the same row. */
  void (*add_sign) (const guint8 *features, const float *inside, int n, float *values);
  float (*largest) (const float *values, int n);
  /* Also adds the number of values that are not 0 to @n_nonzero. */
  double (*sum_squares) (const float *values, int n, gsize *n_nonzero);

  /* Sets bit y of a column's mark if that pixel is partly covered, or has a hard edge after it. */
  void (*mark_edges) (const guint8 *pixels, gsize stride, int n_rows, int n, guint8 *marks);
  void (*prepare_batch) (DtSegmentBatch *batch);
  /* Lowers the squared distances of a cell's pixels to the batch's, where those are below @limit.
   */
  void (*measure_patch) (const DtSegmentBatch *batch, DtPoint corner, DtMetric metric, float limit,
                         float *squares);
  /* Turns squares into distances, which are negative where the coverage is below one half. */
  void (*signed_roots) (const guint8 *coverage, int n, float plateau, float *values);

  /* Either result may be NULL. */
  void (*search_row) (DtRowSearch *search, float *values, DtPoint *nearest);
  /* These take cells if @wide, and otherwise sums. */
  void (*relax_row) (const DtMaskRow *row, gboolean wide);
  /* Adds the steps along the row, in both directions, and takes DT_PACKED_BIAS off cells. */
  void (*scan_row) (gconstpointer items, int n, gint64 weight, gboolean wide, gpointer result);
} DtKernels;

/* The best table that the CPU and DT_CPU allow. */
const DtKernels *dt_kernels (void);

/* Switches to a level, for tests. Returns FALSE if this CPU or build lacks it. */
gboolean dt_kernels_select (const char *level);

static inline int
dt_padded_width (int width)
{
  return (width + 3 * DT_MAX_LANES - 1) / DT_MAX_LANES * DT_MAX_LANES;
}
