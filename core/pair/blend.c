/* Prepares shape-based interpolation (Raya and Udupa 1990): lays both keys on one grid, and has
 * them measured there. */

#include "blend.h"

#include "core/kernels/mix.h"

#define BLOCK DT_EDGE_BLOCK

typedef struct
{
  const DtPicture *picture;
  DtBox box;
  double area;
  double centroid[2];
  gboolean is_blank; /* it has no edge, and neither has a full one */
  gboolean is_full;
  DtPicture placed; /* on the grid */
} Key;

typedef struct
{
  DtBlend *blend;
  Key keys[2];
  DtBox open; /* each member says whether the keys go on beyond that side of the picture */
} Builder;

static void
clear_builder (Builder *self)
{
  for (int i = 0; i < 2; i++)
    g_free ((gpointer) self->keys[i].placed.pixels);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Builder, clear_builder)

static void
survey_key (int which, int worker, gpointer data)
{
  Builder *self = data;
  const DtPicture *picture = self->keys[which].picture;
  Key key = { picture, dt_box_around (picture) };
  guint64 sum = 0, moments[2] = { 0 };
  gboolean is_any_inside = FALSE, is_all_inside = TRUE;

  for (int y = key.box.top; y < key.box.bottom; y++)
    {
      DtRowWeight row;

      dt_kernels ()->weigh_row (dt_picture_row (picture, y) + key.box.left,
                                key.box.right - key.box.left, &row);
      sum += row.sum;
      moments[0] += row.sum * key.box.left + row.moment;
      moments[1] += row.sum * y;
      is_any_inside |= row.is_any_inside;
      is_all_inside &= row.is_all_inside;
    }

  key.area = (double) sum / 255;
  key.is_blank = !is_any_inside;
  key.is_full = !key.is_blank && is_all_inside && key.box.right - key.box.left == picture->width &&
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

  box = dt_box_grow (box, 2 * DT_BLEND_CLEARANCE);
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

static gboolean
place_keys (Builder *self, DtControl control, GError **error)
{
  int width = self->blend->n_columns * BLOCK, height = self->blend->n_rows * BLOCK;

  for (int i = 0; i < 2; i++)
    {
      self->keys[i].placed = (DtPicture) { dt_alloc (height, width, error), width, height, width };
      if (!self->keys[i].placed.pixels ||
          !(self->blend->fields[i] =
              dt_alloc_in_pages (height, width * sizeof (float), &self->blend->memory[i], error)))
        return FALSE;
    }

  return dt_parallel_rows (&control, width, height, place_row, self, error);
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
  const float *field = blend->fields[i];
  float peak = 0;

  for (int top = box.top; top < box.bottom; top += DT_PATCH)
    for (int left = box.left; left < box.right; left += DT_PATCH)
      {
        int right = MIN (left + DT_PATCH, box.right), bottom = MIN (top + DT_PATCH, box.bottom);

        if (sign * field[(top + bottom) / 2 * grid->stride + (left + right) / 2] + DT_PATCH_REACH >
            peak)
          for (int y = top; y < bottom; y++)
            for (int x = left; x < right; x++)
              peak = MAX (peak, sign * field[y * grid->stride + x]);
      }

  return peak;
}

static void
keep_peak (int i, int worker, gpointer data)
{
  const Builder *self = data;

  self->blend->peaks[i] = find_peak (self, i, 1);
}

/* Calls @func for both keys at once. */
static gboolean
for_both_keys (Builder *self, DtItemFunc func, DtControl control, GError **error)
{
  return dt_parallel (&control,
                      dt_count_workers (&control, dt_picture_area (self->keys[0].picture)), 2, func,
                      self, error);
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

  self = (Builder) { blend, { { from }, { to } } };
  if (!for_both_keys (&self, survey_key, dt_control_part (control, 0, 0), error))
    return NULL;

  have_edges = has_edge (&self.keys[0]) && has_edge (&self.keys[1]);
  blend->width = from->width;
  blend->height = from->height;
  for (int axis = 0; axis < 2 && align && have_edges; axis++)
    blend->travel[axis] = self.keys[1].centroid[axis] - self.keys[0].centroid[axis];
  blend->shift = (DtPoint) { (int) lround (blend->travel[0]), (int) lround (blend->travel[1]) };
  blend->areas[0] = self.keys[0].area;
  blend->areas[1] = self.keys[1].area;
  if (!lay_out_grid (&self, error) ||
      !(blend->kinds = dt_alloc_zeroed (blend->n_rows, blend->n_columns, error)) ||
      !place_keys (&self, dt_control_part (control, 0, 0.05), error) ||
      !dt_blend_measure (blend, (DtPicture[]) { self.keys[0].placed, self.keys[1].placed },
                         !have_edges, align, dt_control_part (control, 0.05, 1), error))
    return NULL;

  if (blend->by_squares &&
      !for_both_keys (&self, keep_peak, dt_control_part (control, 1, 1), error))
    return NULL;

  for (int i = 0; i < 2; i++)
    if (!has_edge (&self.keys[i]))
      stand_in (&self, i);

  return dt_control_report (control, 1, error) ? g_steal_pointer (&blend) : NULL;
}

void
dt_blend_free (DtBlend *blend)
{
  if (!blend)
    return;

  g_free (blend->kinds);
  g_free (blend->memory[0]);
  g_free (blend->memory[1]);
  g_free (blend);
}

void
dt_blend_get_travel (const DtBlend *blend, double *x, double *y)
{
  *x = blend->travel[0];
  *y = blend->travel[1];
}
