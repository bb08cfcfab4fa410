/* Fills in slices of masks, labels and painted colors. Each new pixel is a copy of a drawn one. */

#include "filling.h"

#include "core/base/base.h"
#include "core/slices/slices.h"

static gboolean
is_clear (const DtFilling *self, int z)
{
  float shade[4];

  babl_process (babl_fish (self->targets->format, "RGBA float"), dt_filling_get_layer (self, z),
                shade, 1);
  return shade[3] == 0 && dt_filling_is_even (self, z);
}

/* Returns the number of the paint that has the color of @pixel at any alpha, from 1, or else 0. */
static guint32
find_paint (const DtFilling *self, const guint8 *pixel)
{
  for (guint32 i = 0; i < self->n_paints; i++)
    if (memcmp (pixel, self->paints[i], self->color_size) == 0)
      return i + 1;

  return 0;
}

/* A color is a paint if it fills 3 × 3 pixels of the shape, which the mixed colors along an edge
 * never do. If there are too many, this lists none and returns FALSE. */
static gboolean
list_paints (DtFilling *self, int z)
{
  const guint8 *shape = dt_feature_map_get_slice (self->features, self->places[z]).pixels;
  gsize size = self->size, row = self->width * size;

  for (gsize i = self->width; i + self->width < self->n; i++)
    {
      const guint8 *pixel = dt_filling_get_layer (self, z) + i * size;

      if (shape[i] && (i + 1) % self->width > 1 && memcmp (pixel - size, pixel, 2 * size) == 0 &&
          memcmp (pixel - size - row, pixel - size, 3 * size) == 0 &&
          memcmp (pixel - size + row, pixel - size, 3 * size) == 0 && !find_paint (self, pixel))
        {
          if (self->n_paints == DT_MOST_PAINTS)
            {
              self->n_paints = 0;
              return FALSE;
            }

          self->paints[self->n_paints++] = pixel;
        }
    }

  return TRUE;
}

/* Empty layers are left out, or their transparency would make all of the others the shape. */
gboolean
dt_filling_read_shapes (DtFilling *self, DtRun *run, GError **error)
{
  const DtSource *all = run->source;
  g_autoptr (DtSource) drawn = dt_source_new_like (all, &all->area);
  gboolean has_shades;

  for (int z = 0; z < all->depth; z++)
    if ((self->places[z] = is_clear (self, z) ? -1 : drawn->depth) >= 0)
      dt_source_add_slice (drawn, &all->slices[z]);

  if (drawn->depth == 0)
    return dt_refuse (error, _ ("All the layers are empty. Draw on at least two of them."));
  if (!(self->features =
          dt_run_read_features (run, drawn->depth < all->depth ? drawn : run->source, 0.2, error)))
    return FALSE;

  has_shades = self->features->is_photograph;
  for (int z = 0; z < all->depth && !has_shades && !self->features->labels; z++)
    has_shades = self->places[z] >= 0 && !list_paints (self, z);

  if (has_shades)
    dt_notice_add_doubt (&run->notice, _ ("The slices have many shades, and the new ones get only "
                                          "two. To keep the shades, set {kind} to {kind=gray}."));
  return TRUE;
}

gboolean
dt_filling_mix_shapes (const DtFilling *self, const int ends[2], double share, guint8 *pixels,
                       GError **error)
{
  const DtFeatureMap *features = self->features;
  gboolean has_labels = dt_feature_map_get_own_labels (features) != NULL;
  g_autofree guint32 *sources = dt_alloc (self->n, sizeof *sources, error);
  gboolean has_paints = self->n_paints > 1;
  g_autofree guint32 *blank =
    sources ? dt_alloc_zeroed (self->n, (has_paints ? 3 : 1) * sizeof *blank, error) : NULL;
  guint32 *painted = blank && has_paints ? blank + self->n : NULL; /* the labels of both ends */
  DtShapeSlices slices;

  for (int k = 0; blank && k < 2; k++)
    {
      int place = self->places[ends[k]];

      slices.pictures[k] =
        place < 0 ? (DtPicture) { (guint8 *) blank, self->width, self->height, self->width }
                  : dt_feature_map_get_slice (features, place);
      for (gsize i = 0; painted && i < self->n; i++)
        if (slices.pictures[k].pixels[i])
          painted[k * self->n + i] =
            find_paint (self, dt_filling_get_layer (self, ends[k]) + i * self->size);

      slices.labels[k] = painted       ? painted + k * self->n
                         : !has_labels ? NULL
                         : place < 0   ? blank
                                       : dt_feature_map_get_labels (features, place).values;
    }

  if (!blank || !dt_slice_between_shapes (&slices, share, sources, error))
    return FALSE;

  for (gsize i = 0; i < self->n; i++)
    {
      gboolean of_second = sources[i] >= self->n;

      memcpy (pixels + i * self->size,
              painted && painted[sources[i]] ? self->paints[painted[sources[i]] - 1]
                                             : dt_filling_get_layer (self, ends[of_second]) +
                                                 (sources[i] - of_second * self->n) * self->size,
              self->size);
    }

  return TRUE;
}
