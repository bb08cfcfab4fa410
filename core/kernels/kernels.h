/* The inner loops are kept in one table for each CPU level. Kernels never allocate or fail.
 *
 * The loops of loops.c are plain C and work at any size. Those of the row-*.c files use narrow
 * vector lanes, and are missing at the scalar level. There the plain code of plain.c serves as the
 * reference. */

#pragma once

#include "core/include/dt.h"

/* A row for the vector kernels is padded to a multiple of this many items, and by as many again at
 * each end. */
#define DT_MAX_LANES 16

/* The features of a column are packed into words, with one bit for each of this many rows. */
#define DT_WORD_ROWS 32

/* In a column without features, the offset to the nearest one is at least this large. */
#define DT_COLUMN_FAR (1 << 24)

/* This is larger than any 32-bit sum of weights, and adding a row of steps to it cannot
 * overflow. */
#define DT_SUM_FAR (1 << 30)

/* This is larger than any packed sum (see solver/packing.h), and adding steps to it cannot
 * overflow. */
#define DT_PACKED_FAR (G_GINT64_CONSTANT (1) << 62)

/* A tap is a pair of mirrored steps, which lead from a finished row into the current one. */
typedef struct
{
  gconstpointer row; /* holds 32-bit sums or 64-bit packed sums */
  int dx;
  gint64 weight;
} DtTap;

/* The vector kernels add this to every packed sum, so that they can compare the sums as doubles. */
#define DT_PACKED_BIAS (G_GINT64_CONSTANT (1) << 61)

/* This describes a row of 32-bit sums or packed sums, and the steps that lead into it. */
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

/* This describes the rows of a picture that are packed into one word for each column. */
typedef struct
{
  int top;
  const guint32 *words;
  const gint32 *above; /* for each column, the row of its last feature above the word */
  const gint32 *below; /* for each column, the row of its first feature below the word */
} DtWordRow;

typedef struct DtProbes DtProbes;
typedef struct DtRowSearch DtRowSearch;
typedef struct DtWideSearch DtWideSearch;

#define DT_BUNDLE_LINES 16

/* Lines of @n voxels that lie side by side. Each voxel knows the square of its distance to a seed
 * at a right angle to its line, which may be infinite. */
typedef struct
{
  int n;
  double step_square;
  double (*squares)[DT_BUNDLE_LINES];
  double (*results)[DT_BUNDLE_LINES];
  gboolean gives_squares; /* the results are otherwise lengths */
} DtBundle;

/* Sub-pixel distance is measured in square patches of this side. */
#define DT_PATCH 8

/* This must be a power of two, because an index into a batch is kept in the low bits of a float. */
#define DT_BATCH_SIZE 512

/* A batch holds segments of an edge in the form that the vector loops need. */
typedef struct
{
  float x[DT_BATCH_SIZE]; /* the middle of each segment */
  float y[DT_BATCH_SIZE];
  float along_x[DT_BATCH_SIZE]; /* the offset to an end; once prepared, of length 1 */
  float along_y[DT_BATCH_SIZE];
  float half[DT_BATCH_SIZE]; /* half the length, once prepared */
  int n;
} DtSegmentBatch;

typedef struct
{
  /* Packs up to DT_WORD_ROWS rows. Bit y of a column's word says whether its pixel in row y is
   * set. */
  void (*pack_rows) (const guint8 *pixels, gsize stride, int n_rows, int n, guint32 *words);
  /* Given the row of each column's last feature above the words at row @top, carry_down() finds the
   * same for the next words. carry_up() does that for the first feature below. */
  void (*carry_down) (const guint32 *words, int n, int top, const gint32 *before, gint32 *after);
  void (*carry_up) (const guint32 *words, int n, int top, const gint32 *before, gint32 *after);
  /* Finds the offset from row @y to each column's nearest feature. At a tie the upper one wins. */
  void (*column_offsets) (const DtWordRow *word, int n, int y, gint32 *offsets);
  void (*scale_sums) (const gint32 *sums, int n, double factor, float *values);
  void (*scale_packed) (const gint64 *packed, int n, int shift, double factor, float *values);
  /* Gives seeds the key @first + x × @step, and other pixels DT_PACKED_FAR. */
  void (*start_packed) (const guint8 *seeds, int n, gint64 first, gint64 step, gint64 *packed);
  /* Lowers each packed sum to the smallest value that any of the taps offers. */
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
  /* Writes @inside on features, and minus @values elsewhere. The two may be the same row. */
  void (*add_sign) (const guint8 *features, const float *inside, int n, float *values);
  /* For each point, counts the bits that are set up to its own, in rows of words with the totals
   * @before them. */
  void (*count_marks) (const guint64 *marks, const guint32 *before, gsize words_per_row,
                       const DtPoint *points, int n, guint32 *counts);
  float (*largest) (const float *values, int n);
  /* Returns the sum of the squares, and adds the number of values that are not 0 to @n_nonzero. */
  double (*sum_squares) (const float *values, int n, gsize *n_nonzero);

  /* Sets bit y of a column's mark if that pixel is partly covered, or has a hard edge after it. */
  void (*mark_edges) (const guint8 *pixels, gsize stride, int n_rows, int n, guint8 *marks);
  void (*prepare_batch) (DtSegmentBatch *batch);
  /* Lowers the squared distances of a patch's pixels to those of the batch's segments. Segments
   * that are farther than @limit may be skipped. */
  void (*measure_patch) (const DtSegmentBatch *batch, DtPoint corner, DtMetric metric, float limit,
                         float *squares);
  /* Turns squares into distances, which are negative where the coverage is below one half. */
  void (*signed_roots) (const guint8 *coverage, int n, float plateau, float *values);

  /* Takes a bit for each square of a run that is still @live, and clears those in which every pose
   * costs more than @limit. The run lies @offset bytes after the one at the probes' corner. Unless
   * it is to go @to_the_end, it may give up early. */
  guint (*sift_squares) (DtProbes *probes, gsize offset, guint live, float limit,
                         gboolean to_the_end);

  /* Does what search_row() does, for any pixels and any length. */
  void (*search_wide_row) (DtWideSearch *search, const DtWordRow *word, int y, float *values,
                           DtPoint *nearest);
  /* Gives each voxel its Euclidean distance to the nearest of its line's seeds. */
  void (*search_bundle) (const DtBundle *bundle);

  /* Computes a row of exact Euclidean distances. Either result may be NULL. */
  void (*search_row) (DtRowSearch *search, float *values, DtPoint *nearest);
  /* Takes the steps from other rows. This and the next take packed sums if @wide, and otherwise
   * 32-bit sums. */
  void (*relax_row) (const DtMaskRow *row, gboolean wide);
  /* Takes the steps along the row in both directions, and removes DT_PACKED_BIAS from packed
   * sums. */
  void (*scan_row) (gconstpointer items, int n, gint64 weight, gboolean wide, gpointer result);
} DtKernels;

/* Returns the fastest table that the CPU and the variable DT_CPU allow. */
const DtKernels *dt_kernels (void);

/* Switches to a level, for tests. Returns FALSE if this CPU or build lacks it. */
gboolean dt_kernels_select (const char *level);

static inline int
dt_padded_width (int width)
{
  return (width + 3 * DT_MAX_LANES - 1) / DT_MAX_LANES * DT_MAX_LANES;
}
