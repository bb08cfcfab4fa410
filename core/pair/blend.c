/* Prepares shape-based interpolation (Raya and Udupa 1990). The edge of a shape in between runs
 * only where the keys differ or have an edge themselves, so only those patches are measured. */

#include "blend.h"

#define BLOCK DT_EDGE_BLOCK

/* So many blocks of a row are measured together, while they are in the cache. */
#define MOST_BLOCKS 8

/* No edge comes this near to a patch that is not measured. */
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

static void
survey_key (int which, int worker, gpointer data)
{
  Builder *self = data;
  const DtPicture *picture = self->keys[which].picture;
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

  self->keys[which] = key;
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

/* Copies one row of both keys to the grid. */
static void
place_row (int y, int worker, gpointer data)
{
  const Builder *self = data;
  const DtBlend *blend = self->blend;

  for (int i = 0; i < 2; i++)
    {
      const Key *key = &self->keys[i];
      int left = blend->corner.x + i * blend->shift.x, width = key->placed.width;
      int source = blend->corner.y + i * blend->shift.y + y;
      int from = CLAMP (-left, 0, width), to = CLAMP (blend->width - left, 0, width);
      const guint8 *row = dt_picture_row (key->picture, CLAMP (source, 0, blend->height - 1));
      guint8 *out = (guint8 *) dt_picture_row (&key->placed, y);

      if ((source < 0 && !self->open.top) || (source >= blend->height && !self->open.bottom))
        memset (out, 0, width);
      else
        {
          memset (out, self->open.left ? row[0] : 0, from);
          memcpy (out + from, row + (left + from), to - from);
          memset (out + to, self->open.right ? row[blend->width - 1] : 0, width - to);
        }
    }
}

/* Copies the keys to the grid, and traces their edges. */
static gboolean
place_keys (Builder *self, DtControl control, GError **error)
{
  DtControl copying = dt_control_part (&control, 0, 0.2);
  int width = self->blend->n_columns * BLOCK, height = self->blend->n_rows * BLOCK;

  for (int i = 0; i < 2; i++)
    {
      self->keys[i].placed = (DtPicture) { dt_alloc (height, width, error), width, height, width };
      if (!self->keys[i].placed.pixels ||
          !(self->blend->fields[i] = dt_alloc (height, width * sizeof (float), error)))
        return FALSE;
    }
  if (!dt_parallel_rows (&copying, width, height, place_row, self, error))
    return FALSE;

  for (int i = 0; i < 2; i++)
    {
      DtEdgeOptions options = { .control =
                                  dt_control_part (&control, 0.2 + 0.4 * i, 0.6 + 0.4 * i) };

      if (!(self->keys[i].edge = dt_edge_new (&self->keys[i].placed, &options, error)))
        return FALSE;
    }

  return TRUE;
}

/* Says whether both keys are wholly inside, or wholly outside, in a patch and around it. */
static gboolean
is_clear (const Builder *self, int left, int top)
{
  enum
  {
    SIDE = DT_PATCH + 2 * CLEARANCE
  };
  const DtPicture *a = &self->keys[0].placed, *b = &self->keys[1].placed;
  gsize start = CLAMP (top - CLEARANCE, 0, a->height - SIDE) * a->stride +
                CLAMP (left - CLEARANCE, 0, a->width - SIDE);
  guint64 value = a->pixels[start] ? G_MAXUINT64 : 0, differences = 0;

  for (int y = 0; y < SIDE; y++, start += a->stride)
    {
      guint64 words[2][SIDE / 8];

      memcpy (words[0], a->pixels + start, SIDE);
      memcpy (words[1], b->pixels + start, SIDE);
      for (int i = 0; i < SIDE / 8; i++)
        differences |= (words[0][i] ^ value) | (words[1][i] ^ value);
    }

  return differences == 0;
}

/* Returns the patches of a block that have to be measured. */
static guint16
find_patches (const Builder *self, int left, int top)
{
  guint16 patches = self->everywhere ? DT_ALL_PATCHES : 0;

  for (int i = 0; i < DT_BLOCK_PATCHES * DT_BLOCK_PATCHES && !self->everywhere; i++)
    patches |= !is_clear (self, left + i % DT_BLOCK_PATCHES * DT_PATCH,
                          top + i / DT_BLOCK_PATCHES * DT_PATCH)
               << i;

  return patches;
}

/* Measures the @patches of @n blocks that lie side by side. */
static void
measure_blocks (Builder *self, int left, int top, const guint16 *patches, int n, int worker)
{
  gsize stride = dt_blend_get_stride (self->blend), start = top * stride + left;
  float *const *fields = self->blend->fields;
  int n_inside = 0;

  for (int i = 0; i < 2; i++)
    dt_edge_read_patches (self->keys[i].edge, left, top, n * BLOCK, BLOCK, patches,
                          fields[i] + start, stride);

  for (int y = 0; y < BLOCK; y++, start += stride)
    for (int x = 0; x < n * BLOCK; x++)
      n_inside += fields[0][start + x] + fields[1][start + x] > 0;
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
  int n_columns = self->blend->n_columns, top = row * BLOCK, n = 0;
  guint8 *kinds = self->blend->kinds + (gsize) row * n_columns;
  guint16 patches[MOST_BLOCKS];

  for (int column = 0; column < n_columns; column++)
    {
      gboolean is_mixed = (patches[n] = find_patches (self, column * BLOCK, top)) != 0;
      gboolean is_inside = dt_picture_row (&self->keys[0].placed, top)[(gsize) column * BLOCK];

      kinds[column] = is_mixed ? DT_BLOCK_MIXED : is_inside ? DT_BLOCK_INSIDE : DT_BLOCK_OUTSIDE;
      if (!is_mixed)
        fill_block (self, is_inside, column * BLOCK, top, worker);

      n += is_mixed;
      if (n > 0 && (!is_mixed || n == MOST_BLOCKS || column == n_columns - 1))
        {
          measure_blocks (self, (column + is_mixed - n) * BLOCK, top, patches, n, worker);
          n = 0;
        }
    }
}

/* Measures the patches that need it, or else all of them. */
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
  DtControl surveying;
  gboolean have_edges;

  if (!DT_REQUIRE (from && to && control, error) || !dt_keys_check (from, to, error) ||
      !(blend = dt_alloc_zeroed (1, sizeof *blend, error)))
    return NULL;

  self = (Builder) { blend, { { from }, { to } } };
  surveying = dt_control_part (control, 0, 0);
  if (!dt_parallel (&surveying, dt_count_workers (control, dt_picture_area (from)), 2, survey_key,
                    &self, error))
    return NULL;

  have_edges = has_edge (&self.keys[0]) && has_edge (&self.keys[1]);
  blend->width = from->width;
  blend->height = from->height;
  for (int axis = 0; axis < 2 && align && have_edges; axis++)
    blend->travel[axis] = self.keys[1].centroid[axis] - self.keys[0].centroid[axis];
  blend->shift = (DtPoint) { (int) lround (blend->travel[0]), (int) lround (blend->travel[1]) };
  if (!lay_out_grid (&self, error) ||
      !(blend->kinds = dt_alloc (blend->n_rows, blend->n_columns, error)) ||
      !place_keys (&self, dt_control_part (control, 0, 0.3), error) ||
      !measure (&self, !have_edges, dt_control_part (control, 0.3, 0.9), error))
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
