/* Measures the signed distances of a blend's keys. The edge of a plain mix runs only where the keys
 * differ or have an edge themselves, so at first only those patches are measured. */

#include "blend.h"

#define BLOCK DT_EDGE_BLOCK
#define CLEARANCE DT_BLEND_CLEARANCE

/* So many blocks of a row are measured together, while they are in the cache. */
#define MOST_BLOCKS 8

/* A plain mix will do if, midway, it keeps this share of the smaller key's area. */
#define LEAST_SHARE 0.5

/* Keys that have less than this share in common will most likely be measured everywhere. */
#define HOPELESS_SHARE 0.1

typedef enum
{
  SCOPE_PATCHES, /* those that the edge of a plain mix can touch */
  SCOPE_BLOCKS,  /* those that have such a patch */
  SCOPE_ALL,     /* those that are within the reaches */
} Scope;

typedef struct
{
  DtBlend *blend;
  const DtPicture *keys;
  DtEdge *edges[2];
  guint8 *cells; /* what look_at_cell() says of each */
  gsize cells_per_row;
  Scope scope;
  float reaches[2];               /* see dt_blend_find_reaches() */
  gsize n_midway[DT_MAX_WORKERS]; /* the pixels that are inside the plain mix at half time */
} Measurer;

static void
clear_measurer (Measurer *self)
{
  dt_edge_free (self->edges[0]);
  dt_edge_free (self->edges[1]);
  g_free (self->cells);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Measurer, clear_measurer)

/* Returns about how many pixels are inside both keys: one row stands for a row of blocks. */
static double
count_shared (const DtPicture keys[2])
{
  gsize n = 0;

  for (int y = BLOCK / 2; y < keys->height; y += BLOCK)
    {
      const guint8 *a = dt_picture_row (&keys[0], y), *b = dt_picture_row (&keys[1], y);

      for (int x = 0; x < keys->width; x++)
        n += (a[x] & b[x]) >> 7;
    }

  return (double) n * BLOCK;
}

/* The corners of patches have cells around them. Four cells make a patch with its clearance. */
#define CELL (2 * CLEARANCE)

G_STATIC_ASSERT (CELL == DT_PATCH && CELL == sizeof (guint64));

enum
{
  NOT_OUTSIDE = 1,
  NOT_INSIDE = 2,
};

/* Returns what the pixels of both keys around a corner are not, if only in part. */
static inline guint
look_at_cell (const DtPicture *a, const DtPicture *b, int x, int y)
{
  gsize start = CLAMP (y - CLEARANCE, 0, a->height - CELL) * a->stride +
                CLAMP (x - CLEARANCE, 0, a->width - CELL);
  guint64 any = 0, all = G_MAXUINT64;

  for (int i = 0; i < CELL; i++, start += a->stride)
    {
      guint64 first, second;

      memcpy (&first, a->pixels + start, CELL);
      memcpy (&second, b->pixels + start, CELL);
      any |= first | second;
      all &= first & second;
    }

  return (any != 0) * NOT_OUTSIDE | (all != G_MAXUINT64) * NOT_INSIDE;
}

static void
look_at_row (int row, int worker, gpointer data)
{
  const Measurer *self = data;
  DtPicture a = self->keys[0], b = self->keys[1];
  guint8 *restrict cells = self->cells + row * self->cells_per_row;

  for (int i = 0, n = (int) self->cells_per_row; i < n; i++)
    cells[i] = (guint8) look_at_cell (&a, &b, i * DT_PATCH, row * DT_PATCH);
}

static gboolean
look_at_cells (Measurer *self, DtControl control, GError **error)
{
  int n_rows = self->keys->height / DT_PATCH + 1;

  self->cells_per_row = self->keys->width / DT_PATCH + 1;
  return (self->cells = dt_alloc (n_rows, self->cells_per_row, error)) &&
         dt_parallel (&control, dt_count_workers (&control, dt_picture_area (self->keys)), n_rows,
                      look_at_row, self, error);
}

/* Returns the patches of a block that are to be measured. */
static guint16
find_patches (const Measurer *self, int left, int top)
{
  guint16 patches = 0;

  if (self->scope == SCOPE_ALL)
    return dt_blend_get_kind (self->blend, left, top) != DT_BLOCK_OUTSIDE
             ? DT_ALL_PATCHES
             : dt_edge_find_near_patches (self->edges[0], left, top, self->reaches[0]) |
                 dt_edge_find_near_patches (self->edges[1], left, top, self->reaches[1]);

  for (int y = 0; y < DT_BLOCK_PATCHES; y++)
    {
      const guint8 *upper =
        self->cells + (top / DT_PATCH + y) * self->cells_per_row + left / DT_PATCH;
      const guint8 *lower = upper + self->cells_per_row;

      for (int x = 0; x < DT_BLOCK_PATCHES; x++)
        patches |=
          ((upper[x] | upper[x + 1] | lower[x] | lower[x + 1]) == (NOT_OUTSIDE | NOT_INSIDE))
          << (y * DT_BLOCK_PATCHES + x);
    }

  return patches && self->scope == SCOPE_BLOCKS ? DT_ALL_PATCHES : patches;
}

/* Measures the @patches of @n blocks that lie side by side. */
static void
measure_blocks (Measurer *self, int left, int top, const guint16 *patches, int n, int worker)
{
  gsize stride = dt_blend_get_stride (self->blend), start = top * stride + left;
  float *const *fields = self->blend->fields;
  int n_inside = 0;

  for (int i = 0; i < 2; i++)
    dt_edge_read_patches (self->edges[i], left, top, n * BLOCK, BLOCK, patches, fields[i] + start,
                          stride);

  for (int y = 0; y < BLOCK && self->scope != SCOPE_ALL; y++, start += stride)
    n_inside += dt_kernels ()->count_midway (fields[0] + start, fields[1] + start, n * BLOCK);
  self->n_midway[worker] += n_inside;
}

static void
measure_row (int row, int worker, gpointer data)
{
  Measurer *self = data;
  int n_columns = self->blend->n_columns, top = row * BLOCK, n = 0;
  guint8 *kinds = self->blend->kinds + (gsize) row * n_columns;
  guint16 patches[MOST_BLOCKS];

  for (int column = 0; column < n_columns; column++)
    {
      int left = column * BLOCK;
      gboolean is_done = kinds[column] == DT_BLOCK_MEASURED;
      gboolean is_due = !is_done && ((patches[n] = find_patches (self, left, top)) != 0 ||
                                     self->scope == SCOPE_ALL);

      if (is_due)
        kinds[column] = patches[n++] == DT_ALL_PATCHES ? DT_BLOCK_MEASURED : DT_BLOCK_MIXED;
      else if (!is_done && dt_picture_row (&self->keys[0], top)[left])
        {
          kinds[column] = DT_BLOCK_INSIDE;
          self->n_midway[worker] += (gsize) BLOCK * BLOCK;
        }

      if (n > 0 && (!is_due || n == MOST_BLOCKS || column == n_columns - 1))
        {
          measure_blocks (self, (column + is_due - n) * BLOCK, top, patches, n, worker);
          n = 0;
        }
    }
}

static DtBox
get_block (int column, int row)
{
  return dt_box_move ((DtBox) { 0, 0, BLOCK, BLOCK }, column * BLOCK, row * BLOCK);
}

static void
fill_box (const DtBlend *blend, DtBox box, float value)
{
  for (int i = 0; i < 2; i++)
    for (int y = box.top; y < box.bottom; y++)
      for (int x = box.left; x < box.right; x++)
        blend->fields[i][y * dt_blend_get_stride (blend) + x] = value;
}

/* Drawing a mixed block reads its apron too, so the blocks around it get their signs there. */
static void
fill_row (int row, int worker, gpointer data)
{
  const DtBlend *blend = ((Measurer *) data)->blend;

  for (int column = 0; column < blend->n_columns; column++)
    {
      DtBlockKind kind = dt_blend_get_kind (blend, column * BLOCK, row * BLOCK);

      if (kind >= DT_BLOCK_MIXED)
        continue;

      for (int y = MAX (row - 1, 0); y < MIN (row + 2, blend->n_rows); y++)
        for (int x = MAX (column - 1, 0); x < MIN (column + 2, blend->n_columns); x++)
          if (dt_blend_get_kind (blend, x * BLOCK, y * BLOCK) >= DT_BLOCK_MIXED)
            fill_box (blend,
                      dt_box_intersect (get_block (column, row),
                                        dt_box_grow (get_block (x, y), DT_BLEND_APRON)),
                      kind == DT_BLOCK_INSIDE ? CLEARANCE : -CLEARANCE);
    }
}

/* Calls @func for each row of blocks. */
static gboolean
run_pass (Measurer *self, DtItemFunc func, DtControl control, GError **error)
{
  return dt_parallel (&control, dt_count_workers (&control, dt_picture_area (self->keys)),
                      self->blend->n_rows, func, self, error);
}

gboolean
dt_blend_measure (DtBlend *blend, const DtPicture keys[2], gboolean everywhere, gboolean travel,
                  DtControl control, GError **error)
{
  g_auto (Measurer) self = { blend, keys, .scope = SCOPE_ALL, .reaches = { INFINITY, INFINITY } };
  double area = MIN (blend->areas[0], blend->areas[1]), n_midway = 0;

  for (int i = 0; i < 2; i++)
    {
      DtEdgeOptions options = { .control = dt_control_part (&control, 0.15 * i, 0.15 * (i + 1)) };

      if (!(self.edges[i] = dt_edge_new (&keys[i], &options, error)))
        return FALSE;
    }
  if (everywhere)
    return run_pass (&self, measure_row, dt_control_part (&control, 0.3, 1), error);

  self.scope = travel && count_shared (keys) < HOPELESS_SHARE * area ? SCOPE_BLOCKS : SCOPE_PATCHES;
  if (!look_at_cells (&self, dt_control_part (&control, 0.3, 0.3), error) ||
      !run_pass (&self, measure_row, dt_control_part (&control, 0.3, 0.8), error))
    return FALSE;

  for (int i = 0; i < DT_MAX_WORKERS; i++)
    n_midway += (double) self.n_midway[i];
  blend->by_squares = travel && n_midway < LEAST_SHARE * area;
  if (!blend->by_squares)
    return run_pass (&self, fill_row, dt_control_part (&control, 0.8, 1), error);

  self.scope = SCOPE_ALL;
  dt_blend_find_reaches (blend, self.reaches);
  return run_pass (&self, measure_row, dt_control_part (&control, 0.8, 1), error);
}
