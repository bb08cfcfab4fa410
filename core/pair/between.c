/* Measures between the borders of two shapes. Each border's pixels look up their nearest pixel in
 * an exact transform of the other border, over the box that holds both. */

#include "border.h"

#include "core/include/dt-map.h"

typedef struct
{
  DtBox box;        /* around the shape, in the coordinates of the first picture */
  DtPicture shape;  /* what lies in that box */
  DtPicture border; /* over the box around both shapes */
  gsize *starts;    /* for each row of that, the index of its first pixel in the list */
} Side;

static void
clear_side (Side *side)
{
  g_free ((gpointer) side->border.pixels);
  g_free (side->starts);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Side, clear_side)

static gboolean
find_shape (Side *side, const DtPicture *picture, DtPoint offset, GError **error)
{
  DtBox box;

  if (!dt_picture_check (picture, error))
    return FALSE;

  box = dt_box_around (picture);
  if (dt_box_is_empty (box))
    return dt_refuse (error, _ ("One of the two pictures has no shape."));

  side->shape = dt_picture_crop (picture, box);
  side->box = dt_box_move (box, offset.x, offset.y);
  return TRUE;
}

static gboolean
find_border (Side *side, DtBox both, const DtControl *control, GError **error)
{
  int width = dt_box_width (both);
  int height = dt_box_height (both);
  guint8 *border = dt_alloc_zeroed (height, width, error);

  side->border = (DtPicture) { border, width, height, width };
  if (!border || !(side->starts = dt_alloc_zeroed (height + 1, sizeof (gsize), error)) ||
      !dt_border_draw (&side->shape, control,
                       border + (gsize) (side->box.top - both.top) * width +
                         (side->box.left - both.left),
                       width, error))
    return FALSE;

  for (int y = 0; y < height; y++)
    side->starts[y + 1] =
      side->starts[y] +
      dt_count_features (&(DtPicture) { dt_picture_row (&side->border, y), width, 1 });

  return TRUE;
}

typedef struct
{
  const Side *side;
  DtBox both;
  const DtOptions *options;
  DtBorderPixel *pixels;
} Listing;

static void
list_band (DtReader *reader, int first, int n_rows, int worker, gpointer data)
{
  const Listing *listing = data;
  const Side *side = listing->side;
  DtBox both = listing->both;

  for (int y = first; y < first + n_rows; y++)
    {
      const guint8 *row = dt_picture_row (&side->border, y);
      const DtPoint *nearest =
        side->starts[y] < side->starts[y + 1] ? dt_reader_read (reader, y)->nearest : NULL;
      int x = 0;

      for (gsize i = side->starts[y]; nearest && i < side->starts[y + 1]; i++, x++)
        {
          double dx, dy;

          x = (int) ((const guint8 *) memchr (row + x, 1, side->border.width - x) - row);
          dx = (nearest[x].x - x) * listing->options->spacing_x;
          dy = (nearest[x].y - y) * listing->options->spacing_y;
          listing->pixels[i] = (DtBorderPixel) {
            { both.left + x, both.top + y },
            { both.left + nearest[x].x, both.top + nearest[x].y },
            sqrt (dx * dx + dy * dy),
          };
        }
    }
}

static DtBorderPixel *
list_border (const Side *side, const Side *other, DtBox both, DtOptions options, DtControl control,
             GError **error)
{
  DtControl reading = dt_control_part (&control, 0.3, 1);
  g_autofree DtBorderPixel *pixels =
    dt_alloc (side->starts[side->border.height], sizeof *pixels, error);
  g_autoptr (DtMap) map = NULL;

  options.control = dt_control_part (&control, 0, 0.3);
  if (!pixels || !(map = dt_map_new (&other->border, &options, DT_MAP_NEAREST, error)) ||
      !dt_map_for_bands (map, &reading, list_band, &(Listing) { side, both, &options, pixels },
                         error))
    return NULL;

  return g_steal_pointer (&pixels);
}

static double
find_dice (const Side *a, const Side *b)
{
  DtBox box = dt_box_intersect (a->box, b->box);
  gsize shared = 0;

  for (int y = box.top; y < box.bottom && box.left < box.right; y++)
    {
      const guint8 *in_a = dt_picture_row (&a->shape, y - a->box.top) + (box.left - a->box.left);
      const guint8 *in_b = dt_picture_row (&b->shape, y - b->box.top) + (box.left - b->box.left);
      guint count = 0;

      for (int x = 0; x < box.right - box.left; x++)
        count += (in_a[x] != 0) & (in_b[x] != 0);
      shared += count;
    }

  return 2.0 * (double) shared /
         (double) (dt_count_features (&a->shape) + dt_count_features (&b->shape));
}

static gboolean
sum_up (DtBetween *self, GError **error)
{
  g_autofree double *spare =
    dt_alloc (MAX (self->lengths[0], self->lengths[1]), sizeof *spare, error);
  double sum = 0;

  if (!spare)
    return FALSE;

  self->worst = self->borders[0];
  for (int side = 0; side < 2; side++)
    {
      const DtBorderPixel *pixels = self->borders[side];

      for (gsize i = 0; i < self->lengths[side]; i++)
        {
          sum += spare[i] = pixels[i].distance;
          if (pixels[i].distance > self->worst->distance)
            self->worst = &pixels[i];
        }
      self->hausdorff_95 =
        fmax (self->hausdorff_95, dt_find_95th_percentile (spare, self->lengths[side]));
    }

  self->hausdorff = self->worst->distance;
  self->mean = sum / (double) (self->lengths[0] + self->lengths[1]);
  return TRUE;
}

DtBetween *
dt_between_new (const DtPicture *first, const DtPicture *second, DtPoint offset,
                const DtOptions *options, GError **error)
{
  g_auto (Side) a = { 0 };
  g_auto (Side) b = { 0 };
  g_autoptr (DtBetween) self = NULL;
  DtOptions exact = dt_options_default ();
  DtControl drawing[2];
  DtBox both;

  if (!DT_REQUIRE (first && second && options, error) ||
      !dt_size_check (ABS ((gint64) offset.x) + 1, 1, error) ||
      !dt_size_check (1, ABS ((gint64) offset.y) + 1, error))
    return NULL;

  exact.spacing_x = options->spacing_x;
  exact.spacing_y = options->spacing_y;
  if (!dt_options_check (&exact, error) || !find_shape (&a, first, (DtPoint) { 0, 0 }, error) ||
      !find_shape (&b, second, offset, error))
    return NULL;

  both = dt_box_unite (a.box, b.box);
  drawing[0] = dt_control_part (&options->control, 0, 0.1);
  drawing[1] = dt_control_part (&options->control, 0.1, 0.2);
  if (!dt_size_check (dt_box_width (both), dt_box_height (both), error) ||
      !find_border (&a, both, &drawing[0], error) || !find_border (&b, both, &drawing[1], error) ||
      !(self = dt_alloc_zeroed (1, sizeof *self, error)) ||
      !(self->borders[0] = list_border (&a, &b, both, exact,
                                        dt_control_part (&options->control, 0.2, 0.6), error)) ||
      !(self->borders[1] =
          list_border (&b, &a, both, exact, dt_control_part (&options->control, 0.6, 1), error)))
    return NULL;

  self->lengths[0] = a.starts[a.border.height];
  self->lengths[1] = b.starts[b.border.height];
  self->dice = find_dice (&a, &b);
  return sum_up (self, error) ? g_steal_pointer (&self) : NULL;
}

void
dt_between_free (DtBetween *between)
{
  if (!between)
    return;

  g_free (between->borders[0]);
  g_free (between->borders[1]);
  g_free (between);
}
