#include "stack.h"

#include "catalog.h"

#include "core/include/dt-volume.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

/* Features, seeds, the result, and either the cells of a mask or the copy that GIMP gets. */
#define BYTES_PER_VOXEL (1 + 1 + 4 + 8)

struct DtStack
{
  DtSettings settings;
  int width;
  int height;
  int depth;
  gsize area;
  guint8 *features;
  float *values;
};

static const DtSetting metric = {
  "metric",
  N_ ("Metric"),
  N_ ("How distance is measured. The chamfers step to 26 neighbors, with the weights 3-4-5 or "
      "1-1.314-1.628"),
  DT_FIELD (CHOICE, options.metric),
  .choices = (const DtChoice[]) { DT_VOLUME_METRIC_CHOICES, { 0 } },
};

static const DtSetting spacing_z = {
  "spacing-z",
  N_ ("Slice spacing"),
  N_ ("The distance from one layer to the next, in the unit that distances are to have"),
  DT_SPACING (spacing_z),
};

const DtSetting *const dt_stack_settings[] = {
  &dt_setting_features,
  &dt_setting_threshold,
  &metric,
  &dt_setting_zero_at,
  &dt_setting_values,
  &dt_setting_spacing_x,
  &dt_setting_spacing_y,
  &spacing_z,
  NULL,
};

gboolean
dt_stack_check (const DtSettings *settings, int width, int height, int depth, GError **error)
{
  DtOptions options;

  return dt_settings_to_options (settings, &options, error) &&
         dt_volume_check (&options, settings->spacing_z, error) &&
         dt_volume_size_check (width, height, depth, error) &&
         dt_memory_check ((guint64) width * height * depth * BYTES_PER_VOXEL, error);
}

DtStack *
dt_stack_new (const DtSettings *settings, int width, int height, int depth, GError **error)
{
  g_autoptr (DtStack) self = g_new0 (DtStack, 1);

  *self = (DtStack) { *settings, width, height, depth, (gsize) width * height };
  if (!dt_stack_check (settings, width, height, depth, error) ||
      !(self->features = dt_alloc (self->area, depth, error)) ||
      !(self->values = dt_alloc (self->area, depth * sizeof (float), error)))
    return NULL;

  return g_steal_pointer (&self);
}

void
dt_stack_free (DtStack *self)
{
  g_free (self->features);
  g_free (self->values);
  g_free (self);
}

void
dt_stack_place (DtStack *self, int z, const DtFeatureMap *features, int x, int y)
{
  const DtPicture *picture = &features->picture;
  guint8 *slice = self->features + z * self->area;
  GeglRectangle shared;

  memset (slice, features->kind == DT_FEATURES_TRANSPARENT, self->area);
  gegl_rectangle_intersect (&shared, GEGL_RECTANGLE (0, 0, self->width, self->height),
                            GEGL_RECTANGLE (x, y, picture->width, picture->height));
  for (int row = shared.y; row < shared.y + shared.height; row++)
    memcpy (slice + (gsize) row * self->width + shared.x,
            picture->pixels + (row - y) * picture->stride + (shared.x - x), shared.width);
}

/* One scale serves all slices. With nothing to measure to, they are white, as a picture is. */
static void
scale_values (DtStack *self)
{
  gsize n = self->area * self->depth;
  gboolean is_signed = self->settings.options.zero_at != DT_ZERO_AT_FEATURES;
  gboolean empty = !memchr (self->features, 1, n) || (is_signed && !memchr (self->features, 0, n));
  float zero = is_signed ? 0.5f : 0;
  float largest = FLT_MIN;

  for (gsize i = 0; i < n; i++)
    largest = MAX (largest, fabsf (self->values[i]));
  for (gsize i = 0; i < n; i++)
    self->values[i] = empty ? 1 : zero + self->values[i] / largest * (1 - zero);
}

gboolean
dt_stack_measure (DtStack *self, const DtControl *control, GError **error)
{
  g_autofree DtPicture *slices = g_new (DtPicture, self->depth);
  DtOptions options;

  for (int z = 0; z < self->depth; z++)
    slices[z] =
      (DtPicture) { self->features + z * self->area, self->width, self->height, self->width };

  dt_settings_to_options (&self->settings, &options, NULL);
  options.control = *control;
  if (!dt_volume_distance (&(DtVolume) { slices, self->depth, self->settings.spacing_z }, &options,
                           self->values, error))
    return FALSE;

  if (self->settings.values == DT_VALUES_SCALED)
    scale_values (self);

  return TRUE;
}

GeglBuffer *
dt_stack_get_slice (DtStack *self, int z)
{
  return gegl_buffer_linear_new_from_data (self->values + z * self->area, babl_format ("Y float"),
                                           GEGL_RECTANGLE (0, 0, self->width, self->height),
                                           GEGL_AUTO_ROWSTRIDE, NULL, NULL);
}
