#include "holes.h"

typedef struct
{
  const DtPicture *coverage;
  guint8 *reached;
  GArray
    *waiting; /* of DtPoint: runs of background start here, whose neighbors are still to be tried */
  int diagonal; /* 1 if the background can pass between two corners of the shape, and else 0 */
} Flood;

static inline gboolean
is_open (const Flood *self, int x, int y)
{
  gsize index = y * self->coverage->stride + x;

  return self->coverage->pixels[index] < 128 && !self->reached[index];
}

/* Marks each run of background in row @y that has a pixel from @first to @last. */
static void
reach (Flood *self, int first, int last, int y)
{
  int width = self->coverage->width;

  for (int x = MAX (first, 0);
       (guint) y < (guint) self->coverage->height && x <= MIN (last, width - 1); x++)
    if (is_open (self, x, y))
      {
        while (x > 0 && is_open (self, x - 1, y))
          x--;
        g_array_append_vals (self->waiting, &(DtPoint) { x, y }, 1);
        for (; x < width && is_open (self, x, y); x++)
          self->reached[y * self->coverage->stride + x] = TRUE;
      }
}

static void
flood_from_border (Flood *self)
{
  const DtPicture *coverage = self->coverage;

  for (int y = 0; y < coverage->height; y++)
    {
      reach (self, 0, y == 0 || y == coverage->height - 1 ? coverage->width - 1 : 0, y);
      reach (self, coverage->width - 1, coverage->width - 1, y);
    }

  while (self->waiting->len > 0)
    {
      DtPoint start = g_array_index (self->waiting, DtPoint, self->waiting->len - 1);
      int last = start.x;

      g_array_set_size (self->waiting, self->waiting->len - 1);
      while (last + 1 < coverage->width && self->reached[start.y * coverage->stride + last + 1])
        last++;
      reach (self, start.x - self->diagonal, last + self->diagonal, start.y - 1);
      reach (self, start.x - self->diagonal, last + self->diagonal, start.y + 1);
    }
}

static gboolean
touches_outside (const Flood *self, int x, int y)
{
  const DtPicture *coverage = self->coverage;

  for (int j = y - 1; j <= y + 1; j++)
    for (int i = x - 1; i <= x + 1; i++)
      if ((guint) i < (guint) coverage->width && (guint) j < (guint) coverage->height &&
          self->reached[j * coverage->stride + i])
        return TRUE;

  return FALSE;
}

gboolean
dt_fill_holes (const DtPicture *coverage, int connectivity, GError **error)
{
  g_autofree guint8 *reached = dt_alloc_zeroed (coverage->height, coverage->stride, error);
  g_autoptr (GArray) waiting = g_array_new (FALSE, FALSE, sizeof (DtPoint));
  Flood flood = { coverage, reached, waiting, connectivity == 4 };

  if (!reached)
    return FALSE;

  /* The partly covered pixels around a hole are filled with it, unless they are on the outer edge.
   */
  flood_from_border (&flood);
  for (int y = 0; y < coverage->height; y++)
    for (int x = 0; x < coverage->width; x++)
      {
        gsize index = y * coverage->stride + x;
        guint8 *pixel = (guint8 *) coverage->pixels + index;

        if (*pixel < 255 && !reached[index] && (*pixel < 128 || !touches_outside (&flood, x, y)))
          *pixel = 255;
      }

  return TRUE;
}
