#include "samples.h"

#include "plugins/common/buffers.h"

#include <string.h>

typedef struct
{
  const DtImageFile *file;
  int sample;
  GeglBuffer *buffer;
  const Babl *format;
  int n_out;  /* samples of a pixel in the buffer */
  gsize size; /* of one of them */
  guint8 *row;

  /* For signed numbers, the highest bit in the file and in the buffer. Else they are 0. */
  guint64 sign;
  guint64 middle;
} Unpacking;

/* babl never forgets a palette, so files that have the same one share it. */
static const Babl *
find_palette_format (const guint8 (*colors)[4], int n, gboolean has_alpha)
{
  static GMutex mutex;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&mutex);
  g_autofree char *name =
    g_compute_checksum_for_data (G_CHECKSUM_SHA256, *colors, n * sizeof *colors);
  static GHashTable *known;
  const Babl **formats;

  if (!known)
    known = g_hash_table_new (g_str_hash, g_str_equal);
  if (!(formats = g_hash_table_lookup (known, name)))
    {
      guint8 opaque[256][3];

      for (int i = 0; i < n; i++)
        memcpy (opaque[i], colors[i], 3);
      formats = g_new (const Babl *, 2);
      babl_new_palette (NULL, &formats[0], &formats[1]);
      babl_palette_set_palette (formats[0], babl_format ("R'G'B' u8"), opaque, n);
      g_hash_table_insert (known, g_steal_pointer (&name), formats);
    }

  return formats[has_alpha != FALSE];
}

static gboolean
has_clear_colors (const DtImageFile *file)
{
  for (int i = 0; i < file->palette_size; i++)
    if (file->palette[i][3] < 255)
      return TRUE;

  return FALSE;
}

/* Gray of few bits gets a palette, so that it keeps both its numbers and its looks. */
const Babl *
dt_samples_get_format (const DtImageFile *file, int sample)
{
  static const char *const models[][4] = { { "Y'", "Y'A", "R'G'B'", "R'G'B'A" },
                                           { "Y'", "Y'aA", "R'G'B'", "R'aG'aB'aA" } };
  int n = sample == DT_ALL_SAMPLES ? file->n_samples : 1;
  gboolean is_float = file->kind == DT_SAMPLE_FLOAT;
  const char *type = file->bits > 32   ? "double"
                     : file->bits > 16 ? (is_float ? "float" : "u32")
                     : file->bits > 8  ? (is_float ? "half" : "u16")
                                       : "u8";
  g_autofree char *name = g_strjoin (" ", models[file->is_premultiplied][n - 1], type, NULL);
  guint8 grays[256][4];

  if (file->palette_size > 0 && sample <= 0)
    return find_palette_format (file->palette, file->palette_size,
                                n > 1 || has_clear_colors (file));
  if (file->bits >= 8 || n > 1 || file->kind != DT_SAMPLE_UNSIGNED)
    return babl_format (name);

  for (int i = 0; i < 1 << file->bits; i++)
    memset (grays[i], 255 * i / ((1 << file->bits) - 1), sizeof *grays);
  return find_palette_format (grays, 1 << file->bits, FALSE);
}

static guint64
load (const guint8 *row, gsize index, int bits)
{
  union
  {
    guint16 u16;
    guint32 u32;
    guint64 u64;
  } whole = { 0 };
  guint64 value = 0;

  switch (bits)
    {
    case 8:
      return row[index];
    case 16:
      memcpy (&whole, row + 2 * index, 2);
      return whole.u16;
    case 24:
      memcpy ((guint8 *) &whole + (G_BYTE_ORDER == G_BIG_ENDIAN), row + 3 * index, 3);
      return whole.u32;
    case 32:
      memcpy (&whole, row + 4 * index, 4);
      return whole.u32;
    case 64:
      memcpy (&whole, row + 8 * index, 8);
      return whole.u64;
    default:
      for (gsize bit = index * bits; bit < (index + 1) * bits; bit++)
        value = value << 1 | (row[bit / 8] >> (7 - bit % 8) & 1);
      return value;
    }
}

static void
store (const Unpacking *self, gsize index, guint64 value)
{
  const DtImageFile *file = self->file;
  guint64 extended = (value ^ self->sign) - self->sign;
  guint64 shifted = extended + self->middle;

  if (self->size == 1)
    self->row[index] = shifted;
  else if (self->size == 2)
    ((guint16 *) self->row)[index] = shifted;
  else if (self->size == 4)
    ((guint32 *) self->row)[index] = shifted;
  else if (file->kind == DT_SAMPLE_FLOAT)
    ((guint64 *) self->row)[index] = value;
  else
    ((double *) self->row)[index] = self->sign ? (double) (gint64) extended : (double) value;
}

static void
unpack_row (const Unpacking *self, const DtFileBlock *block, int y)
{
  const DtImageFile *file = self->file;
  const guint8 *bytes = block->bytes + y * block->stride;
  GeglRectangle area = { block->area.x, block->area.y + y, block->area.width, 1 };
  int n_in = block->plane < 0 ? file->n_samples : 1;

  if (block->plane >= 0 && self->n_out > 1)
    gegl_buffer_get (self->buffer, &area, 1, self->format, self->row, GEGL_AUTO_ROWSTRIDE,
                     GEGL_ABYSS_NONE);

  for (int i = 0; i < n_in; i++)
    {
      int sample = block->plane < 0 ? i : block->plane;
      int out = self->sample == DT_ALL_SAMPLES ? sample : 0;

      for (gsize x = 0; (self->sample < 0 || self->sample == sample) && x < (gsize) area.width; x++)
        store (self, x * self->n_out + out, load (bytes, x * n_in + i, file->bits));
    }

  if (file->palette_size > 0 && file->n_samples < self->n_out)
    for (gsize x = 0; x < (gsize) area.width; x++)
      self->row[2 * x + 1] = file->palette[self->row[2 * x]][3];

  gegl_buffer_set (self->buffer, &area, 0, self->format, self->row, GEGL_AUTO_ROWSTRIDE);
}

static void
unpack_block (const DtFileBlock *block, gpointer data)
{
  const Unpacking *self = data;
  const DtImageFile *file = self->file;
  int n_in = block->plane < 0 ? file->n_samples : 1;
  gboolean keeps_bits =
    file->kind == DT_SAMPLE_FLOAT || (file->kind == DT_SAMPLE_UNSIGNED && file->bits < 64);

  if (block->plane >= 0 && self->sample >= 0 && block->plane != self->sample)
    return;

  if (keeps_bits && n_in == self->n_out && (gsize) file->bits == 8 * self->size)
    gegl_buffer_set (self->buffer, &block->area, 0, self->format, block->bytes,
                     (int) block->stride);
  else
    for (int y = 0; y < block->area.height; y++)
      unpack_row (self, block, y);
}

GeglBuffer *
dt_samples_read (DtImageFile *file, int page, int sample, GError **error)
{
  GeglRectangle area = { 0, 0, (int) file->width, (int) file->height };
  const Babl *format = dt_samples_get_format (file, sample);
  int n_out = babl_format_get_n_components (format);
  gsize pixel_size = babl_format_get_bytes_per_pixel (format);
  g_autoptr (GeglBuffer) buffer = dt_buffer_new (&area, format);
  g_autofree guint8 *row = dt_alloc (area.width, pixel_size, error);
  Unpacking self = { file, sample, buffer, format, n_out, pixel_size / n_out, row };

  if (file->kind == DT_SAMPLE_SIGNED)
    {
      self.sign = (guint64) 1 << (file->bits - 1);
      self.middle = (guint64) 1 << (8 * self.size - 1);
    }

  return row && dt_buffer_check_memory (&area, format, error) &&
             file->read_page (file, page, unpack_block, &self, error)
           ? g_steal_pointer (&buffer)
           : NULL;
}
