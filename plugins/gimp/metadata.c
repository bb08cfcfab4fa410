#include "metadata.h"

#include "pdb.h"

#include "plugins/common/heritage.h"

#include <math.h>

#define COMMENT "gimp-comment"
#define CM_PER_INCH 2.54

/* ImageJ takes this resolution, in inches, to mean that there is none. */
#define NO_RESOLUTION 72

static const char *const geo_parasites[DT_GEO_N_TAGS] = {
  [DT_GEO_SCALE] = "Gimp_GeoTIFF_ModelPixelScale",
  [DT_GEO_TIE_POINTS] = "Gimp_GeoTIFF_ModelTiePoint",
  [DT_GEO_MATRIX] = "Gimp_GeoTIFF_ModelTransformation",
  [DT_GEO_KEYS] = "Gimp_GeoTIFF_KeyDirectory",
  [DT_GEO_DOUBLES] = "Gimp_GeoTIFF_DoubleParams",
  [DT_GEO_TEXTS] = "Gimp_GeoTIFF_Asciiparams",
};

typedef struct
{
  GHashTable *values;
  char *name; /* of the tag whose value comes next */
} Tags;

static void
start_tag (GMarkupParseContext *context, const char *element, const char **names,
           const char **values, gpointer data, GError **error)
{
  Tags *tags = data;

  g_free (tags->name);
  tags->name = g_strcmp0 (names[0], "name") == 0 ? g_strdup (values[0]) : NULL;
}

static void
keep_value (GMarkupParseContext *context, const char *text, gsize length, gpointer data,
            GError **error)
{
  Tags *tags = data;

  if (tags->name)
    g_hash_table_insert (tags->values, g_steal_pointer (&tags->name), g_strndup (text, length));
}

/* Returns the values of the tags by their names, and frees the @metadata, which may be NULL.
 * Reading its serialized form spares the plug-in a link to gexiv2, whose soname varies. */
static GHashTable *
take_tags (GimpMetadata *metadata)
{
  static const GMarkupParser parser = { start_tag, .text = keep_value };
  Tags tags = { g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free) };
  g_autofree char *xml = metadata ? gimp_metadata_serialize (metadata) : NULL;
  g_autoptr (GMarkupParseContext) context = g_markup_parse_context_new (&parser, 0, &tags, NULL);

  if (xml)
    g_markup_parse_context_parse (context, xml, -1, NULL);

  g_clear_object (&metadata);
  g_free (tags.name);
  return tags.values;
}

/* Returns a tag's first number or fraction, or NaN. */
static double
get_number (GHashTable *tags, const char *name)
{
  char *text = g_hash_table_lookup (tags, name);
  double number = text ? g_ascii_strtod (text, &text) : NAN;

  return text && *text == '/' ? number / g_ascii_strtod (text + 1, NULL) : number;
}

void
dt_metadata_read_numbering (GimpDrawable *drawable, gboolean *is_signed, gboolean *is_inverted)
{
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (drawable));
  g_autoptr (GHashTable) tags = NULL;
  g_autofree char *comment = NULL;
  DtDescription description;

  *is_signed = *is_inverted = FALSE;
  if (!GIMP_IS_LAYER (drawable) || !gimp_drawable_is_gray (drawable) ||
      gimp_image_get_precision (image) >= GIMP_PRECISION_HALF_LINEAR)
    return;

  tags = take_tags (gimp_image_get_metadata (image));
  comment = dt_parasite_take_text (gimp_image_get_parasite (image, COMMENT));
  *is_inverted = get_number (tags, "Exif.Image.PhotometricInterpretation") == 0 &&
                 get_number (tags, "Exif.Image.BitsPerSample") == 8;
  *is_signed =
    get_number (tags, "Exif.Image.SampleFormat") == 2 ||
    (comment && dt_description_read_imagej (comment, &description) && description.is_signed);
}

static GBytes *
read_parasite (GimpImage *image, const char *name)
{
  GimpParasite *parasite = gimp_image_get_parasite (image, name);
  guint32 size = 0;
  gconstpointer data = parasite ? gimp_parasite_get_data (parasite, &size) : NULL;
  GBytes *bytes = size ? g_bytes_new (data, size) : NULL;

  g_clear_pointer (&parasite, gimp_parasite_free);
  return bytes;
}

static void
write_parasite (GimpImage *image, const char *name, GBytes *bytes)
{
  GimpParasite *parasite = gimp_parasite_new (
    name, GIMP_PARASITE_PERSISTENT, g_bytes_get_size (bytes), g_bytes_get_data (bytes, NULL));

  gimp_image_attach_parasite (image, parasite);
  gimp_parasite_free (parasite);
}

/* A file that the user opens gets 72, and one that a script loads gets the default for new images.
 */
static gboolean
is_default_resolution (const DtCalibration *calibration)
{
  GimpImage *sample = gimp_image_new (1, 1, GIMP_GRAY);
  double x, y;

  gimp_image_get_resolution (sample, &x, &y);
  gimp_image_delete (sample);
  return (calibration->x == x && calibration->y == y) ||
         (calibration->x == NO_RESOLUTION && calibration->y == NO_RESOLUTION);
}

/* In GIMP 3.0 an image that a script has loaded knows no file. Exiv2 warns of a file's later pages,
 * which do not matter here. */
static GimpMetadata *
load_from_own_file (GimpImage *image)
{
  g_autoptr (GFile) file = gimp_image_get_imported_file (image);
  guint handler =
    g_log_set_handler (NULL, G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL, dt_ignore_message, NULL);
  GimpMetadata *metadata =
    file && g_file_is_native (file) ? gimp_metadata_load_from_file (file, NULL) : NULL;

  g_log_remove_handler (NULL, handler);
  return metadata;
}

/* The file still has what the loader dropped. A resolution that the user has set since then stays.
 */
static void
recover_resolution (GimpImage *image, DtCalibration *self)
{
  g_autoptr (GHashTable) tags = take_tags (load_from_own_file (image));
  double x = get_number (tags, "Exif.Image.XResolution");
  double y = get_number (tags, "Exif.Image.YResolution");
  double unit = get_number (tags, "Exif.Image.ResolutionUnit");
  double ppi = x * (unit == 3 ? CM_PER_INCH : 1);
  gboolean was_dropped = unit == 1 || ppi < GIMP_MIN_RESOLUTION || ppi > GIMP_MAX_RESOLUTION;

  if (!(y > 0) || !(fabs (ppi / self->x - 1) < 1e-4 || (self->may_be_default && was_dropped)))
    return;

  self->x = x;
  self->y = y;
  self->per = unit == 1 ? DT_PER_NOTHING : unit == 3 ? DT_PER_CENTIMETER : DT_PER_INCH;
  self->is_from_loader = self->may_be_default = FALSE;
}

DtCalibration
dt_metadata_read_calibration (GimpImage *image)
{
  g_autofree GimpLayer **layers = gimp_image_get_layers (image);
  g_autoptr (GHashTable) tags = take_tags (gimp_image_get_metadata (image));
  g_auto (GStrv) parasites = gimp_image_get_parasite_list (image);
  DtCalibration self = {
    .per = gimp_unit_is_metric (gimp_image_get_unit (image)) ? DT_PER_CENTIMETER : DT_PER_INCH,
    .description = dt_parasite_take_text (gimp_image_get_parasite (image, COMMENT)),
    .no_data = g_strdup (g_hash_table_lookup (tags, "Exif.Image.0xa481")),
    .n_pages = (int) gimp_core_object_array_get_length ((GObject **) layers),
  };

  for (int tag = 0; parasites && tag < DT_GEO_N_TAGS; tag++)
    if (g_strv_contains ((const char *const *) parasites, geo_parasites[tag]))
      self.geo.tags[tag] = read_parasite (image, geo_parasites[tag]);

  gimp_image_get_resolution (image, &self.x, &self.y);
  if (self.per == DT_PER_CENTIMETER)
    {
      self.x /= CM_PER_INCH;
      self.y /= CM_PER_INCH;
    }
  else if (g_hash_table_contains (tags, "Exif.Image.PhotometricInterpretation"))
    {
      self.is_from_loader = TRUE;
      self.may_be_default = is_default_resolution (&self);
      if (self.may_be_default || dt_calibration_find_size (&self).lack)
        recover_resolution (image, &self);
    }

  return self;
}

void
dt_metadata_pass_on (GimpImage *source, const DtTask *task, DtPoint corner, GimpImage *result,
                     DtNotice *notice)
{
  DtResolutionRange range = { GIMP_MIN_RESOLUTION / CM_PER_INCH,
                              GIMP_MAX_RESOLUTION / CM_PER_INCH };
  g_auto (DtCalibration) before = dt_metadata_read_calibration (source);
  g_auto (DtCalibration) after = dt_calibration_pass_on (&before, task, corner, &range, notice);
  gboolean is_metric = after.per == DT_PER_CENTIMETER;
  double factor = is_metric ? CM_PER_INCH : 1;

  gimp_image_set_resolution (result, after.x > 0 ? after.x * factor : NO_RESOLUTION,
                             after.x > 0 ? after.y * factor : NO_RESOLUTION);
  gimp_image_set_unit (result, after.per == before.per ? gimp_image_get_unit (source)
                               : is_metric             ? gimp_unit_mm ()
                                                       : gimp_unit_inch ());
  if (after.description)
    dt_parasite_attach_text (result, COMMENT, after.description);
  for (int tag = 0; tag < DT_GEO_N_TAGS; tag++)
    if (after.geo.tags[tag])
      write_parasite (result, geo_parasites[tag], after.geo.tags[tag]);
}
