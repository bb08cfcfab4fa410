#include "picture.h"

#include <glib/gi18n-lib.h>

gboolean
dt_output_picture_check_png (const DtTask *task, GError **error)
{
  const DtPlan *plan = &task->plan;
  gboolean has_wide_pixels =
    plan->content == DT_CONTENT_PIXELS &&
    (task->input.is_signed || !(dt_format_has_type (task->input.format, "u8") ||
                                dt_format_has_type (task->input.format, "u16")));

  if (plan->n_layers > 1)
    return dt_refuse (error, _ ("The result has several pages, which need a TIFF file."));

  return !(has_wide_pixels || (plan->content == DT_CONTENT_NUMBERS && !plan->has_labels)) ||
         dt_refuse (error, _ ("A PNG file cannot hold the result's numbers. Write a TIFF file."));
}

static const char *
choose_type (const DtTask *task, DtFileFormat format, int png_bits)
{
  const DtPlan *plan = &task->plan;
  gboolean has_bytes = dt_format_has_type (task->input.format, "u8");

  if (format == DT_FORMAT_PNG && plan->has_labels)
    return "u16";
  if (format == DT_FORMAT_PNG && plan->content == DT_CONTENT_LEVELS)
    return (png_bits ? png_bits == 8 : has_bytes) ? "u8" : "u16";

  return plan->content == DT_CONTENT_COVERAGE ? "u8" : dt_format_get_type_name (plan->format);
}

gboolean
dt_output_picture_init (DtOutputPicture *self, const DtTask *task, const DtResult *result,
                        DtFileFormat format, int png_bits, GError **error)
{
  const Babl *own = gegl_buffer_get_format (result->layers->buffer);

  self->result = result;
  self->format = dt_format_with_type (own, choose_type (task, format, png_bits));
  self->is_signed = task->plan.content == DT_CONTENT_PIXELS && task->input.is_signed &&
                    babl_format_get_n_components (own) == 1;
  self->counts_labels = format == DT_FORMAT_PNG && task->plan.has_labels;
  self->stride = (gsize) result->area.width * babl_format_get_bytes_per_pixel (self->format);
  self->band = dt_alloc (DT_PICTURE_BAND_ROWS, self->stride, error);
  return self->band != NULL;
}

void
dt_output_picture_clear (DtOutputPicture *self)
{
  g_free (self->band);
}

static gboolean
count_labels (const float *numbers, gboolean are_whole, gsize n, guint16 *labels, GError **error)
{
  for (gsize i = 0; i < n; i++)
    {
      double label = are_whole ? ((guint32 *) numbers)[i] : (double) numbers[i];

      if (!(label >= 0 && label <= G_MAXUINT16))
        return dt_refuse (error,
                          _ ("A PNG file cannot hold the result's numbers. Write a TIFF file."));

      labels[i] = (guint16) label;
    }

  return TRUE;
}

/* Brings a result of 32 bits a sample to the file's 8 or 16. */
static gboolean
narrow (const DtOutputPicture *self, GeglBuffer *buffer, const GeglRectangle *area, GError **error)
{
  const Babl *own = gegl_buffer_get_format (buffer);
  int n = area->width * area->height, n_channels = babl_format_get_n_components (own);
  g_autofree float *numbers = dt_alloc (n, n_channels * sizeof (float), error);

  if (!numbers)
    return FALSE;

  gegl_buffer_get (buffer, area, 1, NULL, numbers, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  if (self->counts_labels)
    return count_labels (numbers, dt_format_has_type (own, "u32"), n, (guint16 *) self->band,
                         error);

  dt_store_levels (numbers, n_channels, n, self->format, self->band);
  return TRUE;
}

int
dt_output_picture_fill (const DtOutputPicture *self, int z, int top, GError **error)
{
  const GeglRectangle *whole = &self->result->area;
  GeglRectangle area = { whole->x, whole->y + top, whole->width,
                         MIN (DT_PICTURE_BAND_ROWS, whole->height - top) };
  GeglBuffer *buffer = self->result->layers[z].buffer;
  gsize size = babl_format_get_bytes_per_pixel (self->format);

  if (self->counts_labels || (dt_format_has_type (gegl_buffer_get_format (buffer), "float") &&
                              !dt_format_is_float (self->format)))
    return narrow (self, buffer, &area, error) ? area.height : 0;

  gegl_buffer_get (buffer, &area, 1, self->format, self->band, GEGL_AUTO_ROWSTRIDE,
                   GEGL_ABYSS_NONE);

  /* Signed numbers were shifted to mid-range, which flipping their highest bit undoes. */
  for (gsize i = 0; self->is_signed && i < dt_area_count_pixels (&area); i++)
    self->band[i * size + (G_BYTE_ORDER == G_LITTLE_ENDIAN ? size - 1 : 0)] ^= 0x80;

  return area.height;
}
