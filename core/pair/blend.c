/* Prepares shape-based interpolation (Raya and Udupa 1990): lays both keys on one grid, and
 * measures their signed distances there. */

#include "blend-travel.h"
#include "limbs.h"
#include "warp.h"

#include "core/contour/xy.h"
#include "core/include/dt-subpixel.h"

/* The grid reaches at least this far beyond both keys. */
#define MARGIN (2 * DT_BLEND_APRON + 2)

/* These are shares of the smaller key's area that a mix still has midway. If a plain mix keeps less
 * than GOOD_SHARE, a warp is tried, and is used if it keeps WARPED_SHARE. If nothing helps and less
 * than LEAST_SHARE is kept, the squares of the distances are mixed. */
#define GOOD_SHARE 0.97
#define WARPED_SHARE 0.8
#define LEAST_SHARE 0.5

/* Keys whose areas differ by more than this factor are not the same drawing. */
#define LARGEST_GROWTH 1.5

/* With more limbs than this, the drawing probably drifts as a whole, so a warp is tried first. */
#define FEW_LIMBS 12

typedef struct
{
  const DtPicture *picture;
  DtBox box;
  double area;
  DtXY centroid;
  gboolean is_blank; /* it has no edge, and neither has a full one */
  gboolean is_full;
} Key;

typedef struct
{
  DtBlend *blend;
  Key keys[2];
  DtBox open; /* each member says whether the keys go on beyond that side of the picture */
} Builder;

static Key
survey_key (const DtPicture *picture)
{
  Key key = { picture, dt_box_around (picture) };
  guint64 sum = 0, moments[2] = { 0 };
  gsize n_inside = 0;

  for (int y = key.box.top; y < key.box.bottom; y++)
    for (int x = key.box.left; x < key.box.right; x++)
      {
        guint64 coverage = dt_picture_row (picture, y)[x];

        sum += coverage;
        moments[0] += coverage * x;
        moments[1] += coverage * y;
        n_inside += coverage >= 128;
      }

  key.area = (double) sum / 255;
  key.is_blank = n_inside == 0;
  key.is_full = n_inside == dt_picture_area (picture);
  if (sum > 0)
    key.centroid =
      (DtXY) { (double) moments[0] / (double) sum, (double) moments[1] / (double) sum };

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

  if (blend->travel.x == 0 && blend->travel.y == 0)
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

  box = dt_box_grow (box, MARGIN);
  box.right = box.left + dt_count_pieces (dt_box_width (box), DT_EDGE_BLOCK) * DT_EDGE_BLOCK;
  box.bottom = box.top + dt_count_pieces (dt_box_height (box), DT_EDGE_BLOCK) * DT_EDGE_BLOCK;
  blend->grid = box;
  return dt_size_check (dt_box_width (box), dt_box_height (box), error) &&
         dt_memory_check (dt_box_count_pixels (box) * (1 + 2 * sizeof (float)), error);
}

/* Copies the key @i to the grid. */
static void
place_key (const Builder *self, int i, guint8 *out)
{
  const DtBlend *blend = self->blend;
  DtBox box = dt_box_move (blend->grid, i * blend->shift.x, i * blend->shift.y);
  int width = dt_box_width (box);
  int from = CLAMP (-box.left, 0, width), to = CLAMP (blend->width - box.left, 0, width);

  for (int y = box.top; y < box.bottom; y++, out += width)
    {
      const guint8 *row = dt_picture_row (self->keys[i].picture, CLAMP (y, 0, blend->height - 1));

      if ((y < 0 && !self->open.top) || (y >= blend->height && !self->open.bottom))
        memset (out, 0, width);
      else
        {
          memset (out, self->open.left ? row[0] : 0, from);
          memcpy (out + from, row + (box.left + from), to - from);
          memset (out + to, self->open.right ? row[blend->width - 1] : 0, width - to);
        }
    }
}

static gboolean
measure_key (const Builder *self, int i, DtControl control, GError **error)
{
  DtBlend *blend = self->blend;
  int width = dt_box_width (blend->grid), height = dt_box_height (blend->grid);
  g_autofree guint8 *placed = dt_alloc (height, width, error);

  if (!placed || !(blend->fields[i] = dt_alloc (height, width * sizeof (float), error)))
    return FALSE;

  place_key (self, i, placed);
  return dt_subpixel_distance (&(DtPicture) { placed, width, height, width },
                               &(DtEdgeOptions) { .control = control }, blend->fields[i], error);
}

/* Returns the share of the smaller key's area that the mix has midway. */
static double
measure_midway (const DtBlend *blend)
{
  gsize n_inside = 0, i = 0;

  for (int y = 0; y < dt_box_height (blend->grid); y++)
    for (int x = 0; x < dt_box_width (blend->grid); x++, i++)
      if (blend->warp.moves)
        {
          DtXY at = { x, y }, drift = dt_blend_get_drift (blend, at, 0.5);

          n_inside += dt_blend_sample (blend, 0, dt_xy_step (at, drift, -0.5)) +
                        dt_blend_sample (blend, 1, dt_xy_step (at, drift, 0.5)) >
                      0;
        }
      else
        n_inside += blend->fields[0][i] + blend->fields[1][i] > 0;

  return (double) n_inside / MIN (blend->areas[0], blend->areas[1]);
}

/* Chooses how to keep what a plain mix would lose: by limbs, by a warp, or by squares. */
static gboolean
choose_method (DtBlend *blend, const DtControl *control, GError **error)
{
  DtControl pairing = dt_control_part (control, 0, 0.5),
            warping = dt_control_part (control, 0.5, 1);
  double plain;

  if (!dt_blend_find_limbs (blend, &pairing, error))
    return FALSE;
  if (blend->limbs.n > 0 && blend->limbs.n <= FEW_LIMBS)
    return dt_blend_vacate (blend, error);

  plain = measure_midway (blend);
  if (plain < GOOD_SHARE &&
      MAX (blend->areas[0], blend->areas[1]) <
        LARGEST_GROWTH * MIN (blend->areas[0], blend->areas[1]) &&
      !dt_blend_find_warp (blend, &warping, error))
    return FALSE;

  /* A warp must at least halve the loss. */
  if (blend->warp.moves && measure_midway (blend) >= MAX ((1 + plain) / 2, WARPED_SHARE))
    dt_array_clear (&blend->limbs);
  else
    g_clear_pointer (&blend->warp.moves, g_free);

  blend->by_squares = !blend->warp.moves && blend->limbs.n == 0 && plain < LEAST_SHARE;
  return blend->limbs.n == 0 || dt_blend_vacate (blend, error);
}

/* Returns the largest value of a key's field times @sign, within the picture. */
static float
find_peak (const DtBlend *blend, int i, float sign)
{
  DtBox box = dt_blend_get_visible (blend, 0, (DtPoint) { i * blend->shift.x, i * blend->shift.y });
  gsize stride = dt_box_width (blend->grid);
  float peak = 0;

  for (int y = box.top; y < box.bottom; y++)
    for (int x = box.left; x < box.right; x++)
      peak = MAX (peak, sign * blend->fields[i][y * stride + x]);

  return peak;
}

/* A key without an edge has no distances. It gets those of the other key, moved just so far that no
 * edge is left, so that the shape shrinks or grows at an even pace. */
static void
stand_in (const Builder *self, int i)
{
  float sign = self->keys[i].is_full ? -1 : 1;
  float depth = sign * (find_peak (self->blend, !i, sign) + 0.5f);
  gboolean is_alone = !has_edge (&self->keys[!i]);
  float *const *fields = self->blend->fields;

  for (gsize j = 0; j < dt_box_count_pixels (self->blend->grid); j++)
    fields[i][j] = is_alone ? -sign / 2 : fields[!i][j] - depth;
}

DtBlend *
dt_blend_new (const DtPicture *from, const DtPicture *to, gboolean align, const DtControl *control,
              GError **error)
{
  g_autoptr (DtBlend) blend = NULL;
  Builder self;
  DtControl choosing;
  gboolean have_edges;

  if (!DT_REQUIRE (from && to && control, error) || !dt_keys_check (from, to, error) ||
      !(blend = dt_alloc_zeroed (1, sizeof *blend, error)))
    return NULL;

  self = (Builder) { blend, { survey_key (from), survey_key (to) } };
  have_edges = has_edge (&self.keys[0]) && has_edge (&self.keys[1]);
  blend->width = from->width;
  blend->height = from->height;
  if (align && have_edges)
    blend->travel =
      dt_blend_find_travel (from, to, (DtBox[]) { self.keys[0].box, self.keys[1].box },
                            dt_xy_minus (self.keys[1].centroid, self.keys[0].centroid));
  blend->shift = (DtPoint) { (int) lround (blend->travel.x), (int) lround (blend->travel.y) };
  blend->areas[0] = self.keys[0].area;
  blend->areas[1] = self.keys[1].area;
  if (!lay_out_grid (&self, error) ||
      !measure_key (&self, 0, dt_control_part (control, 0, 0.3), error) ||
      !measure_key (&self, 1, dt_control_part (control, 0.3, 0.6), error))
    return NULL;

  choosing = dt_control_part (control, 0.6, 1);
  if (align && have_edges && !choose_method (blend, &choosing, error))
    return NULL;

  for (int i = 0; i < 2; i++)
    if (blend->by_squares)
      blend->peaks[i] = find_peak (blend, i, 1);
    else if (!has_edge (&self.keys[i]))
      stand_in (&self, i);

  return dt_control_report (control, 1, error) ? g_steal_pointer (&blend) : NULL;
}

void
dt_blend_free (DtBlend *blend)
{
  if (!blend)
    return;

  g_free (blend->fields[0]);
  g_free (blend->fields[1]);
  dt_array_clear (&blend->limbs);
  g_free (blend->vacated);
  g_free (blend->warp.moves);
  g_free (blend);
}

void
dt_blend_get_travel (const DtBlend *blend, double *x, double *y)
{
  *x = blend->travel.x;
  *y = blend->travel.y;
}
