#include "calibration.h"

#include "shared-settings.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* No printer or scanner has a resolution outside this range. */
#define LEAST_PRINTED_PPI 50
#define MOST_PRINTED_PPI 5000

void
dt_calibration_clear (DtCalibration *calibration)
{
  g_clear_pointer (&calibration->description, g_free);
  g_clear_pointer (&calibration->no_data, g_free);
  dt_geotiff_clear (&calibration->geo);
}

static const char *
find_lack_in_resolution (const DtCalibration *calibration, const DtPixelSize *self)
{
  const char *unit = self->description.unit;
  double x = calibration->x, y = calibration->y;
  gboolean in_inches = calibration->per == DT_PER_INCH;

  if (*unit && calibration->per == DT_PER_CENTIMETER && !g_str_equal (unit, "cm"))
    return _ ("The file gives its pixels' size in a unit that is unclear.");
  if (*unit && calibration->may_be_default && !g_str_equal (unit, "inch"))
    return _ ("GIMP could not read the file's resolution, and has put its default in its place.");
  if (!(x > 0 && y > 0 && isfinite (x * y)) ||
      (!*unit && (calibration->per == DT_PER_NOTHING || (in_inches && x == 1 && y == 1) ||
                  (self->is_described && self->is_usual))))
    return _ ("The file does not say how large its pixels are.");
  if (!*unit && calibration->is_from_loader && in_inches && x < LEAST_PRINTED_PPI)
    return _ ("The file's resolution may have had no unit, which GIMP takes for inches.");

  return NULL;
}

static void
use_resolution (const DtCalibration *calibration, DtPixelSize *self)
{
  DtDescription *description = &self->description;
  gboolean is_metric = calibration->per == DT_PER_CENTIMETER;
  double ppi = calibration->x * (is_metric ? 2.54 : 1);
  double length = is_metric && !*description->unit ? 10 : 1;

  self->is_usual = calibration->may_be_default ||
                   (!*description->unit && calibration->x == calibration->y &&
                    (fabs (ppi - 72) < 0.1 || fabs (ppi - 96) < 0.1 || fabs (ppi - 300) < 0.1));
  self->is_measured |= ppi >= MOST_PRINTED_PPI;
  if ((self->lack = find_lack_in_resolution (calibration, self)))
    return;

  if (!*description->unit)
    {
      g_strlcpy (description->unit, is_metric ? "mm" : "inch", DT_UNIT_NAME_SIZE);
      description->spacing = 0;
    }
  description->width = length / calibration->x;
  description->height = length / calibration->y;
}

DtPixelSize
dt_calibration_find_size (const DtCalibration *calibration)
{
  const char *text = calibration->description ? calibration->description : "";
  gboolean is_map = dt_geotiff_is_set (&calibration->geo);
  DtPixelSize self = { 0 };
  DtDescription *description = &self.description;

  self.is_described = dt_description_read_imagej (text, description) ||
                      dt_description_read_ome (text, description) || is_map;
  if (is_map)
    dt_geotiff_describe (&calibration->geo, description);

  self.is_measured = *description->unit || description->has_odd_unit;
  if (description->has_odd_unit)
    self.lack = is_map ? _ ("The map's pixels are not given in true meters or feet.")
                       : _ ("The file gives its pixels' size in a unit that is unclear.");
  else if (!*description->unit || description->width == 0 || description->height == 0)
    use_resolution (calibration, &self);

  return self;
}

/* ImageJ and OME store each channel and each point in time as pages of their own. The user may
 * already have deleted some. */
static gboolean
check_pages (const DtDescription *description, int n_pages, GError **error)
{
  if (n_pages <= description->slices)
    return TRUE;
  if (description->channels > 1 && n_pages > (double) description->slices * description->frames)
    return dt_refuse (
      error,
      _ ("The file has %d channels, and each layer is one channel of one slice. Delete "
         "the layers of all channels but one, or split the channels in ImageJ."),
      description->channels);

  return description->frames == 1 ||
         dt_refuse (error,
                    _ ("The file has %d points in time, which are not slices. Delete the layers of "
                       "all but one of them, or correct the file's properties in ImageJ."),
                    description->frames);
}

static gboolean
refuse_unit (const char *reason, GError **error)
{
  return dt_refuse (error,
                    _ ("%s Set {unit} to {unit=spacing}, and type the size of a pixel in "
                       "{spacing-x} and {spacing-y}."),
                    reason);
}

static gboolean
convert (const DtDescription *description, DtSettings *settings, GError **error)
{
  const char *wanted = settings->unit == DT_UNIT_IMAGE
                         ? description->unit
                         : dt_setting_choice (&dt_setting_unit, settings->unit)->name;
  double factor = dt_unit_get_factor (description->unit, wanted);

  if (factor == 0)
    return refuse_unit (_ ("The file's unit cannot be converted to another."), error);

  settings->unit = DT_UNIT_SPACING;
  settings->unit_name = g_intern_string (wanted);
  settings->options.spacing_x = description->width * factor;
  settings->options.spacing_y = description->height * factor;
  if (!settings->all_layers)
    return TRUE;

  settings->spacing_z = description->spacing * factor;
  return settings->spacing_z > 0 ||
         dt_refuse (
           error,
           _ ("The file does not say how far apart its slices are. Set {unit} to {unit=spacing}, "
              "and type %g in {spacing-x}, %g in {spacing-y} and that distance in {spacing-z}."),
           settings->options.spacing_x, settings->options.spacing_y);
}

static void
tell_of_unused_size (const DtPixelSize *self, const DtJob *job, const DtSettings *settings,
                     DtNotice *notice)
{
  const DtDescription *description = &self->description;
  double width = settings->options.spacing_x;
  gboolean is_in_pixels = width == 1 && settings->options.spacing_y == 1;
  gboolean has_other_depth = settings->is_volume && settings->spacing_z == 1 &&
                             description->spacing > 0 &&
                             fabs (description->spacing * width / description->width - 1) > 0.01;

  if (self->lack || !self->is_measured)
    return;

  if (is_in_pixels && has_other_depth && !job->needs_all_layers)
    dt_notice_add_doubt (notice,
                         _ ("The file's spacing is not the same in all directions, so lengths "
                            "in pixels distort the shape. Set {unit} to {unit=image}."));
  else if (is_in_pixels)
    dt_notice_add_decision (notice, _ ("Distances are in pixels, although the image is calibrated. "
                                       "For real lengths, set {unit} to {unit=image}."));
  else if (has_other_depth)
    dt_notice_add_doubt (notice,
                         _ ("Slices were taken to be 1 apart, but the file says %.4g %s. Type that "
                            "in {spacing-z}, or set {unit} to {unit=image}."),
                         description->spacing, description->unit);
}

static void
tell_of_size (const DtPixelSize *self, const DtSettings *settings, DtNotice *notice)
{
  const char *symbol = dt_settings_get_unit_symbol (settings);

  dt_notice_add_decision (notice, _ ("A pixel is %.4g × %.4g %s."), settings->options.spacing_x,
                          settings->options.spacing_y, symbol);
  if (settings->all_layers && self->description.omits_spacing)
    dt_notice_add_doubt (notice,
                         _ ("The file does not say how far apart its slices are, so they were "
                            "taken to be %.4g %s apart, as in ImageJ."),
                         settings->spacing_z, symbol);
  else if (settings->all_layers)
    dt_notice_add_decision (notice, _ ("Slices are %.4g %s apart."), settings->spacing_z, symbol);

  if (self->is_usual && !self->is_measured)
    dt_notice_add_doubt (notice,
                         _ ("The size of a pixel comes from a resolution that many programs set "
                            "without meaning it. Check it in Image ▸ Print Size."));
}

/* Turns the lengths that are given for the print into pixels. */
static gboolean
apply_print_unit (const DtPixelSize *self, const DtJob *job, DtSettings *settings, DtNotice *notice,
                  GError **error)
{
  const DtDescription *description = &self->description;
  const char *unit = dt_setting_choice (&dt_setting_print_unit, settings->unit)->name;
  double size = description->width * dt_unit_get_factor (description->unit, unit);

  if (self->lack || size == 0 || fabs (description->height / description->width - 1) > 1e-3)
    return dt_refuse (error,
                      _ ("The image has no resolution that is the same in both directions. Set one "
                         "in Image ▸ Print Size, or set {unit} to {unit=spacing}."));

  for (const DtSetting *const *each = job->settings; *each; each++)
    if ((*each)->length == DT_LENGTH_PRINTED &&
        fabs (DT_VALUE (double, settings, *each) /= size) > (*each)->maximum)
      return dt_refuse (error, _ ("{%s} may be at most %.4g %s in this image. Lower it."),
                        (*each)->name, (*each)->maximum * size, unit);

  settings->unit = DT_UNIT_SPACING;
  dt_notice_add_decision (notice, _ ("A pixel is %.4g × %.4g %s."), size, size, unit);
  return TRUE;
}

/* NaN is missing anyway, and the user's own list takes the place of the file's value. */
static void
apply_no_data (const char *text, DtReading *reading, DtNotice *notice)
{
  char *end, number[G_ASCII_DTOSTR_BUF_SIZE];
  double value = g_ascii_strtod (text, &end);

  if (end == text || !isfinite (value) || (reading->no_data && *reading->no_data))
    return;

  reading->no_data = g_intern_string (g_ascii_dtostr (number, sizeof number, value));
  dt_notice_add_decision (notice, _ ("The file says that pixels of %g have no data."), value);
}

gboolean
dt_calibration_apply (const DtCalibration *calibration, const DtJob *job, DtSettings *settings,
                      DtNotice *notice, GError **error)
{
  DtPixelSize self = dt_calibration_find_size (calibration);

  if (calibration->no_data)
    apply_no_data (calibration->no_data, &settings->reading, notice);
  if (settings->is_volume && !check_pages (&self.description, calibration->n_pages, error))
    return FALSE;
  if (!dt_setting_find (job->settings, dt_setting_unit.name))
    return TRUE;
  if (dt_setting_find (job->settings, dt_setting_unit.name) == &dt_setting_print_unit)
    return settings->unit == DT_UNIT_SPACING ||
           apply_print_unit (&self, job, settings, notice, error);

  if (!settings->all_layers && dt_setting_find (job->settings, dt_setting_volume.name) &&
      self.description.slices > 1 && calibration->n_pages > 1)
    dt_notice_add_doubt (notice, _ ("This measures one slice of a stack. To measure in three "
                                    "dimensions, turn on {volume=true}."));

  if (settings->unit == DT_UNIT_SPACING)
    {
      tell_of_unused_size (&self, job, settings, notice);
      return TRUE;
    }

  /* A scan may well have GIMP's default, and only gets a doubt. A microscope's picture has not. */
  if (!self.lack && !self.is_measured && calibration->is_from_loader &&
      calibration->may_be_default && settings->unit == DT_UNIT_UM)
    self.lack =
      _ ("GIMP could not read the file's resolution, and has put its default in its place.");
  if (self.lack)
    return refuse_unit (self.lack, error);
  if (!convert (&self.description, settings, error))
    return FALSE;

  tell_of_size (&self, settings, notice);
  return TRUE;
}
