/* Prepares shape-based interpolation (Raya and Udupa 1990). The edge of a shape in between runs
 * only where the keys differ or have an edge themselves, so only those blocks are measured. */

#include "blend.h"

#define BLOCK DT_EDGE_BLOCK

/* No edge comes this near to a block that is not mixed. */
#define CLEARANCE (DT_BLEND_APRON + 1)

/* A plain mix will do if, midway, it keeps this share of the smaller key's area. */
#define LEAST_SHARE 0.5

typedef struct
{
  const DtPicture *picture;
  DtBox box;
  double area;
  double centroid[2];
  gboolean is_blank; /* it has no edge, and neither has a full one */
  gboolean is_full;
  DtPicture placed; /* on the grid */
  DtEdge *edge;
} Key;

typedef struct
{
  DtBlend *blend;
  Key keys[2];
  DtBox open; /* each member says whether the keys go on beyond that side of the picture */
  gboolean everywhere;
  gsize n_midway[DT_MAX_WORKERS]; /* the pixels that are inside the plain mix at half time */
} Builder;

static void
clear_builder (Builder *self)
{
  for (int i = 0; i < 2; i++)
    {
      dt_edge_free (self->keys[i].edge);
      g_free ((gpointer) self->keys[i].placed.pixels);
    }
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Builder, clear_builder)

static Key
survey_key (const DtPicture *picture)
{
  Key key = { picture, dt_box_around (picture) };
  guint64 sum = 0, moments[2] = { 0 };
  guint8 any = 0, all = 255;

  /* The sums of a span fit in 16 bits, and those of its moments in 32. */
  for (int y = key.box.top; y < key.box.bottom; y++)
    for (int left = key.box.left; left < key.box.right; left += 128)
      {
        const guint8 *span = dt_picture_row (picture, y) + left;
        gint16 n = (gint16) MIN (128, key.box.right - left);
        guint16 part = 0;
        int moment = 0;

        for (gint16 i = 0; i < n; i++)
          {
            part += span[i];
            moment += span[i] * i;
            any |= span[i];
            all &= span[i];
          }
        sum += part;
        moments[0] += (guint64) part * left + moment;
        moments[1] += (guint64) part * y;
      }

  key.area = (double) sum / 255;
  key.is_blank = any < 128;
  key.is_full = !key.is_blank && all >= 128 && key.box.right - key.box.left == picture->width &&
                key.box.bottom - key.box.top == picture->height;
  for (int axis = 0; axis < 2 && sum > 0; axis++)
    key.centroid[axis] = (double) moments[axis] / (double) sum;

  return key;
}

static gboolean
has_edge (const Key *key)
{
  return !key->is_blank && !key->is_full;
}

/* A key that the frame cuts off is taken to go on beyond it. But if it travels away from a side
 * that the other key does not touch, it would trail a streak, so there the cut is its edge. */
static DtBox
find_open_sides (const Builder *self)
{
  const DtBlend *blend = self->blend;
  DtBox a = self->keys[0].box, b = self->keys[1].box;

  if (blend->travel[0] == 0 && blend->travel[1] == 0)
    return (DtBox) { TRUE, TRUE, TRUE, TRUE };

  return (DtBox) { MAX (a.left, b.left) == 0, MAX (a.top, b.top) == 0,
                   MIN (a.right, b.right) == blend->width,
                   MIN (a.bottom, b.bottom) == blend->height };
}

static gboolean
lay_out_grid (Builder *self, GError **error)
{
  DtBlend *blend = self->blend;
  DtBox frame = { 0, 0, blend->width, blend->height };
  DtBox seen = dt_box_unite (frame, dt_box_move (frame, -blend->shift.x, -blend->shift.y));
  DtBox box = dt_box_unite (self->keys[0].box,
                            dt_box_move (self->keys[1].box, -blend->shift.x, -blend->shift.y));
  DtBox open = self->open = find_open_sides (self);

  if (dt_box_is_empty (box))
    box = (DtBox) { 0, 0, 1, 1 };
  if (blend->shift.x || blend->shift.y)
    box = (DtBox) { open.left ? seen.left : box.left, open.top ? seen.top : box.top,
                    open.right ? seen.right : box.right, open.bottom ? seen.bottom : box.bottom };

  box = dt_box_grow (box, 2 * CLEARANCE);
  blend->corner = (DtPoint) { box.left, box.top };
  blend->n_columns = dt_count_pieces (box.right - box.left, BLOCK);
  blend->n_rows = dt_count_pieces (box.bottom - box.top, BLOCK);
  return dt_size_check ((gint64) blend->n_columns * BLOCK, (gint64) blend->n_rows * BLOCK, error) &&
         dt_memory_check (
           dt_blend_get_stride (blend) * blend->n_rows * BLOCK * 2 * (1 + sizeof (float)), error);
}

/* Copies a key to the grid, whose corner lies at (@left, @top) in it, and traces its edge. */
static gboolean
place_key (Builder *self, Key *key, int left, int top, DtControl control, GError **error)
{
  const DtPicture *picture = key->picture;
  int width = self->blend->n_columns * BLOCK;
  int height = self->blend->n_rows * BLOCK;
  int from = CLAMP (-left, 0, width), to = CLAMP (picture->width - left, 0, width);
  guint8 *pixels = dt_alloc (height, width, error);

  key->placed = (DtPicture) { pixels, width, height, width };
  for (int y = 0; pixels && y < height; y++)
    {
      const guint8 *row = dt_picture_row (picture, CLAMP (top + y, 0, picture->height - 1));
      guint8 *out = pixels + (gsize) y * width;

      if ((top + y < 0 && !self->open.top) || (top + y >= picture->height && !self->open.bottom))
        memset (out, 0, width);
      else
        {
          memset (out, self->open.left ? row[0] : 0, from);
          memcpy (out + from, row + (left + from), to - from);
          memset (out + to, self->open.right ? row[picture->width - 1] : 0, width - to);
        }
    }

  return pixels &&
         (key->edge = dt_edge_new (&key->placed, &(DtEdgeOptions) { .control = control }, error));
}

static DtBlockKind
classify_block (const Builder *self, int left, int top)
{
  enum
  {
    SIDE = BLOCK + 2 * CLEARANCE
  };
  const DtPicture *size = &self->keys[0].placed;
  DtBox box =
    dt_box_intersect (dt_box_grow ((DtBox) { left, top, left + BLOCK, top + BLOCK }, CLEARANCE),
                      (DtBox) { 0, 0, size->width, size->height });
  guint8 value = dt_picture_row (size, top)[left];
  guint8 same[SIDE];

  if (value != 0 && value != 255)
    return DT_BLOCK_MIXED;

  memset (same, value, SIDE);
  for (int y = box.top; y < box.bottom; y++)
    for (int i = 0; i < 2; i++)
      if (memcmp (dt_picture_row (&self->keys[i].placed, y) + box.left, same,
                  box.right - box.left) != 0)
        return DT_BLOCK_MIXED;

  return value ? DT_BLOCK_INSIDE : DT_BLOCK_OUTSIDE;
}

static void
measure_block (Builder *self, int left, int top, int worker)
{
  gsize stride = dt_blend_get_stride (self->blend);
  float values[2][BLOCK * BLOCK];
  int n_inside = 0;

  for (int i = 0; i < 2; i++)
    {
      dt_edge_read (self->keys[i].edge, left, top, BLOCK, BLOCK, values[i]);
      for (gsize y = 0; y < BLOCK; y++)
        memcpy (self->blend->fields[i] + (top + y) * stride + left, values[i] + y * BLOCK,
                BLOCK * sizeof (float));
    }

  for (int j = 0; j < BLOCK * BLOCK; j++)
    n_inside += values[0][j] + values[1][j] > 0;
  self->n_midway[worker] += n_inside;
}

static void
fill_block (Builder *self, gboolean inside, int left, int top, int worker)
{
  gsize stride = dt_blend_get_stride (self->blend);

  for (int i = 0; i < 2; i++)
    for (int y = top; y < top + BLOCK; y++)
      for (int x = 0; x < BLOCK; x++)
        self->blend->fields[i][y * stride + left + x] = inside ? CLEARANCE : -CLEARANCE;

  self->n_midway[worker] += inside ? BLOCK * BLOCK : 0;
}

static void
measure_row (int row, int worker, gpointer data)
{
  Builder *self = data;

  for (int column = 0; column < self->blend->n_columns; column++)
    {
      guint8 *kind = &self->blend->kinds[(gsize) row * self->blend->n_columns + column];

      if (*kind == DT_BLOCK_MIXED)
        continue;

      *kind =
        self->everywhere ? DT_BLOCK_MIXED : classify_block (self, column * BLOCK, row * BLOCK);
      if (*kind == DT_BLOCK_MIXED)
        measure_block (self, column * BLOCK, row * BLOCK, worker);
      else
        fill_block (self, *kind == DT_BLOCK_INSIDE, column * BLOCK, row * BLOCK, worker);
    }
}

/* Measures the blocks that need it, or else all that were left out before. */
static gboolean
measure (Builder *self, gboolean everywhere, DtControl control, GError **error)
{
  self->everywhere = everywhere;
  return dt_parallel (&control,
                      dt_count_workers (&control, dt_picture_area (&self->keys[0].placed)),
                      self->blend->n_rows, measure_row, self, error);
}

static gboolean
loses_area (const Builder *self)
{
  gsize n_midway = 0;

  for (int i = 0; i < DT_MAX_WORKERS; i++)
    n_midway += self->n_midway[i];

  return (double) n_midway < LEAST_SHARE * MIN (self->keys[0].area, self->keys[1].area);
}

/* Returns the largest value of a key's field times @sign, within the picture. */
static float
find_peak (const Builder *self, int i, float sign)
{
  const DtBlend *blend = self->blend;
  const DtPicture *grid = &self->keys[i].placed;
  DtBox box = dt_box_intersect (dt_box_move ((DtBox) { 0, 0, blend->width, blend->height },
                                             -blend->corner.x - i * blend->shift.x,
                                             -blend->corner.y - i * blend->shift.y),
                                (DtBox) { 0, 0, grid->width, grid->height });
  float peak = 0;

  for (int y = box.top; y < box.bottom; y++)
    for (int x = box.left; x < box.right; x++)
      peak = MAX (peak, sign * blend->fields[i][y * grid->stride + x]);

  return peak;
}

/* A key without an edge has no distances. It gets those of the other key, moved just so far that no
 * edge is left, so that the shape shrinks or grows at an even pace. */
static void
stand_in (const Builder *self, int i)
{
  float sign = self->keys[i].is_full ? -1 : 1;
  float depth = sign * (find_peak (self, !i, sign) + 0.5f);
  gboolean is_alone = !has_edge (&self->keys[!i]);
  float *const *fields = self->blend->fields;

  for (gsize j = 0; j < dt_picture_area (&self->keys[i].placed); j++)
    fields[i][j] = is_alone ? -sign / 2 : fields[!i][j] - depth;
}

DtBlend *
dt_blend_new (const DtPicture *from, const DtPicture *to, gboolean align, const DtControl *control,
              GError **error)
{
  g_autoptr (DtBlend) blend = NULL;
  g_auto (Builder) self = { 0 };
  gboolean have_edges;

  if (!DT_REQUIRE (from && to && control, error) || !dt_keys_check (from, to, error) ||
      !(blend = dt_alloc_zeroed (1, sizeof *blend, error)))
    return NULL;

  self = (Builder) { blend, { survey_key (from), survey_key (to) } };
  have_edges = has_edge (&self.keys[0]) && has_edge (&self.keys[1]);
  blend->width = from->width;
  blend->height = from->height;
  for (int axis = 0; axis < 2 && align && have_edges; axis++)
    blend->travel[axis] = self.keys[1].centroid[axis] - self.keys[0].centroid[axis];
  blend->shift = (DtPoint) { (int) lround (blend->travel[0]), (int) lround (blend->travel[1]) };
  if (!lay_out_grid (&self, error) ||
      !(blend->kinds = dt_alloc_zeroed (blend->n_rows, blend->n_columns, error)))
    return NULL;

  for (int i = 0; i < 2; i++)
    if (!place_key (&self, &self.keys[i], blend->corner.x + i * blend->shift.x,
                    blend->corner.y + i * blend->shift.y,
                    dt_control_part (control, 0.15 * i, 0.15 * (i + 1)), error) ||
        !(blend->fields[i] =
            dt_alloc (dt_picture_area (&self.keys[i].placed), sizeof (float), error)))
      return NULL;

  if (!measure (&self, !have_edges, dt_control_part (control, 0.3, 0.9), error))
    return NULL;

  blend->by_squares = align && have_edges && loses_area (&self);
  if (blend->by_squares && !measure (&self, TRUE, dt_control_part (control, 0.9, 1), error))
    return NULL;

  for (int i = 0; i < 2; i++)
    {
      blend->areas[i] = self.keys[i].area;
      if (blend->by_squares)
        blend->peaks[i] = find_peak (&self, i, 1);
      if (!has_edge (&self.keys[i]))
        stand_in (&self, i);
    }

  return dt_control_report (control, 1, error) ? g_steal_pointer (&blend) : NULL;
}

void
dt_blend_free (DtBlend *blend)
{
  if (!blend)
    return;

  g_free (blend->kinds);
  g_free (blend->fields[0]);
  g_free (blend->fields[1]);
  g_free (blend);
}

void
dt_blend_get_travel (const DtBlend *blend, double *x, double *y)
{
  *x = blend->travel[0];
  *y = blend->travel[1];
}
