#include "holes.h"

#include "core/include/dt-map.h"

#include <string.h>

/* A run of background. @end is the first pixel after it. */
typedef struct
{
  int start;
  int end;
  int y;
} Run;

typedef struct
{
  const DtPicture *picture;
  int diagonal;    /* 1 if the background can pass between two corners of the shape, and else 0 */
  guint8 *closed;  /* 1 on the shape and on the background that has been reached, and else 0 */
  GArray *waiting; /* the runs whose neighbors are still to be tried */

  /* These describe the latest flood. Its runs are listed only while their area is small. */
  gsize area;
  gsize max_area;
  GArray *runs;
} Flood;

static void
clear_flood (Flood *self)
{
  g_free (self->closed);
  g_clear_pointer (&self->waiting, g_array_unref);
  g_clear_pointer (&self->runs, g_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Flood, clear_flood)

/* Marks each run of background in row @y that has a pixel from @start up to @end. */
static void
reach (Flood *self, int start, int end, int y)
{
  int width = self->picture->width;
  guint8 *row, *open;

  if ((guint) y >= (guint) self->picture->height)
    return;

  row = self->closed + y * self->picture->stride;
  start = MAX (start, 0);
  end = MIN (end, width);
  while (start < end && (open = memchr (row + start, 0, end - start)))
    {
      const guint8 *wall = memchr (open, 1, row + width - open);
      Run run = { (int) (open - row), wall ? (int) (wall - row) : width, y };

      while (run.start > 0 && !row[run.start - 1])
        run.start--;
      memset (row + run.start, 1, run.end - run.start);
      g_array_append_val (self->waiting, run);
      start = run.end;
    }
}

/* Goes on from the waiting runs to all the background that they are connected with. */
static void
spread (Flood *self)
{
  self->area = 0;
  g_array_set_size (self->runs, 0);
  while (self->waiting->len > 0)
    {
      Run run = g_array_index (self->waiting, Run, self->waiting->len - 1);

      g_array_set_size (self->waiting, self->waiting->len - 1);
      self->area += run.end - run.start;
      if (self->area <= self->max_area)
        g_array_append_val (self->runs, run);
      for (int y = run.y - 1; y <= run.y + 1; y += 2)
        reach (self, run.start - self->diagonal, run.end + self->diagonal, y);
    }
}

/* Closes the shape, whose bytes are at least @least_feature, and all that lies outside it. */
static gboolean
flood_from_border (Flood *self, guint8 least_feature, GError **error)
{
  const DtPicture *picture = self->picture;
  guint8 *restrict closed = dt_alloc (picture->height, picture->stride, error);
  const guint8 *pixels = picture->pixels;
  int width = picture->width;

  if (!closed)
    return FALSE;

  for (gsize y = 0, stride = picture->stride, height = picture->height; y < height; y++)
    for (int x = 0; x < width; x++)
      closed[y * stride + x] = pixels[y * stride + x] >= least_feature;

  self->closed = closed;
  self->waiting = g_array_new (FALSE, FALSE, sizeof (Run));
  self->runs = g_array_new (FALSE, FALSE, sizeof (Run));
  for (int y = 0; y < picture->height; y++)
    {
      reach (self, 0, y == 0 || y == picture->height - 1 ? width : 1, y);
      reach (self, width - 1, width, y);
    }

  spread (self);
  return TRUE;
}

static gboolean
touches_outside (const Flood *self, int x, int y)
{
  const DtPicture *coverage = self->picture;

  for (int j = y - 1; j <= y + 1; j++)
    for (int i = x - 1; i <= x + 1; i++)
      if ((guint) i < (guint) coverage->width && (guint) j < (guint) coverage->height &&
          self->closed[j * coverage->stride + i] &&
          coverage->pixels[j * coverage->stride + i] < 128)
        return TRUE;

  return FALSE;
}

gboolean
dt_fill_holes (const DtPicture *coverage, int connectivity, GError **error)
{
  g_auto (Flood) flood = { coverage, connectivity == 4 };

  if (!flood_from_border (&flood, 128, error))
    return FALSE;

  /* The partly covered pixels around a hole are filled with it, unless they are on the outer edge.
   */
  for (int y = 0; y < coverage->height; y++)
    for (int x = 0; x < coverage->width; x++)
      {
        gsize index = y * coverage->stride + x;
        guint8 *pixel = (guint8 *) coverage->pixels + index;

        if (*pixel < 128 ? !flood.closed[index] : *pixel < 255 && !touches_outside (&flood, x, y))
          *pixel = 255;
      }

  return TRUE;
}

/* Returns the label of all pixels that share a side with the latest hole, or 0 if they differ. */
static guint32
find_label_around (const Flood *self, const guint32 *labels)
{
  gssize stride = (gssize) self->picture->stride;
  const gssize sides[] = { -1, 1, -stride, stride };
  guint32 label = 0;

  for (guint i = 0; i < self->runs->len; i++)
    {
      Run run = g_array_index (self->runs, Run, i);

      for (gssize at = run.y * stride + run.start; at < run.y * stride + run.end; at++)
        for (gsize side = 0; side < G_N_ELEMENTS (sides); side++)
          {
            guint32 beside = labels[at + sides[side]];

            if (label && beside && beside != label)
              return 0;
            label |= beside;
          }
    }

  return label;
}

/* Fills the latest hole, unless it is too large or lies between labels. */
static gboolean
fill_if_small (const Flood *self, guint32 *labels)
{
  guint32 label = 0;

  if (self->area > self->max_area || (labels && !(label = find_label_around (self, labels))))
    return FALSE;

  for (guint i = 0; i < self->runs->len; i++)
    {
      Run run = g_array_index (self->runs, Run, i);
      gsize row = run.y * self->picture->stride;

      memset ((guint8 *) self->picture->pixels + row + run.start, 1, run.end - run.start);
      for (int x = run.start; labels && x < run.end; x++)
        labels[row + x] = label;
    }

  return TRUE;
}

gboolean
dt_fill_small_holes (const DtPicture *shape, guint32 *labels, gsize max_area,
                     const DtControl *control, gsize *n_filled, GError **error)
{
  g_auto (Flood) flood = { shape };
  gsize n = 0;

  if (!flood_from_border (&flood, 1, error))
    return FALSE;

  flood.max_area = max_area;
  for (int y = 0; y < shape->height; y++)
    {
      const guint8 *row = flood.closed + y * shape->stride, *open = row;

      while ((open = memchr (open, 0, row + shape->width - open)))
        {
          reach (&flood, (int) (open - row), (int) (open - row) + 1, y);
          spread (&flood);
          n += fill_if_small (&flood, labels);
        }
      if (y % DT_BAND_ROWS == 0 && !dt_control_report (control, (double) y / shape->height, error))
        return FALSE;
    }

  if (n_filled)
    *n_filled = n;
  return TRUE;
}
