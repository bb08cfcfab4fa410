/* A signed distance field, as a texture for game and map engines (Green 2007). */

#include "cell.h"

#include "plugins/common/reader/unmix.h"
#include "plugins/common/shared-settings.h"

#include <glib/gi18n-lib.h>

static const DtSetting spread = {
  "spread",
  N_ ("Spread"),
  N_ ("The value is level + distance / (2 × spread), with the distance in pixels of the result and "
      "positive inside"),
  DT_OWN (DOUBLE, DtFieldSettings, spread),
  .initial = 8,
  .minimum = 0.01,
  .maximum = DT_MAX_SIDE,
  .slider_maximum = 64,
  .length = DT_LENGTH_PIXELS,
  .applies = "values {scaled}",
};

static const DtSetting level = {
  "level",
  N_ ("Edge level"),
  N_ ("The value on the edge of the shape"),
  DT_OWN (DOUBLE, DtFieldSettings, level),
  .initial = 0.5,
  .maximum = 1,
  .slider_maximum = 1,
  .applies = "values {scaled}",
};

static const DtSetting values = {
  "values",
  N_ ("Values"),
  N_ ("Scaled values run from 0 to 1. Plain numbers are the distances themselves, in gray, and "
      "need a floating-point image"),
  DT_SHARED (CHOICE, painting.values),
  .choices =
    (const DtChoice[]) {
      { DT_VALUES_SCALED, "scaled", N_ ("Scaled") },
      { DT_VALUES_RAW, "raw", N_ ("Plain numbers") },
      { 0 },
    },
};

static const DtSetting subpixel = {
  "subpixel",
  N_ ("Sub-pixel edge"),
  N_ ("Read anti-aliasing as coverage, which places the edge to a small part of a pixel"),
  DT_OWN (BOOLEAN, DtFieldSettings, subpixel),
  .initial = TRUE,
};

static const DtSetting channel = {
  "channel",
  N_ ("Channel"),
  N_ ("Where scaled values are stored. With alpha, the shape's colors are kept and bled outward"),
  DT_OWN (CHOICE, DtFieldSettings, channel),
  .choices =
    (const DtChoice[]) {
      { DT_FIELD_CHANNEL_GRAY, "gray", N_ ("Gray") },
      { DT_FIELD_CHANNEL_ALPHA, "alpha", N_ ("Alpha") },
      { 0 },
    },
  .applies = "values {scaled}",
};

static const DtSetting padding = {
  "padding",
  N_ ("Padding"),
  N_ ("How many pixels the result gains on each side of the layer, or of each cell"),
  DT_OWN (INT, DtFieldSettings, padding),
  .maximum = 4096,
  .length = DT_LENGTH_PIXELS,
};

static const DtSetting cell_width = {
  "cell-width",
  N_ ("Cell width"),
  N_ ("The width of a sprite sheet's cells, which do not see each other. 0 is the whole layer"),
  DT_OWN (INT, DtFieldSettings, cell_width),
  .zero_label = N_ ("Whole layer"),
  .instead_of_zero = 32,
  .belongs_to_image = TRUE,
  .length = DT_LENGTH_PIXELS,
  .maximum = DT_MAX_SIDE,
};

static const DtSetting cell_height = {
  "cell-height",
  N_ ("Cell height"),
  N_ ("The height of a sprite sheet's cells, which do not see each other. 0 is the whole layer"),
  DT_OWN (INT, DtFieldSettings, cell_height),
  .zero_label = N_ ("Whole layer"),
  .instead_of_zero = 32,
  .belongs_to_image = TRUE,
  .length = DT_LENGTH_PIXELS,
  .maximum = DT_MAX_SIDE,
};

static const DtSetting downscale = {
  "downscale",
  N_ ("Downscale"),
  N_ ("Makes the result this many times smaller than the layer"),
  DT_OWN (INT, DtFieldSettings, downscale),
  .procedure_only = TRUE,
  .initial = 1,
  .minimum = 1,
  .maximum = 256,
};

/* The cells along one side of the layer. The last may be cut short. */
typedef struct
{
  int length;
  int size;
  int count;
} Division;

static Division
divide (int length, int size)
{
  size = size > 0 ? MIN (size, length) : length;
  return (Division) { length, size, dt_count_pieces (length, size) };
}

static int
get_size (const Division *division, int index)
{
  return MIN (division->size, division->length - index * division->size);
}

static gint64
get_result_length (const Division *division, const DtFieldSettings *settings)
{
  return (gint64) (division->count - 1) * dt_field_cell_side (settings, division->size) +
         dt_field_cell_side (settings, get_size (division, division->count - 1));
}

static gboolean
goes_to_alpha (const DtFieldSettings *settings)
{
  return settings->channel == DT_FIELD_CHANNEL_ALPHA &&
         settings->shared.painting.values == DT_VALUES_SCALED;
}

static gboolean
write_cells (const DtFieldCell *layer, const DtFieldSettings *settings, const DtTarget *target,
             const DtControl *control, GError **error)
{
  Division columns = divide (layer->coverage.width, settings->cell_width);
  Division rows = divide (layer->coverage.height, settings->cell_height);
  gsize pixel_size = babl_format_get_bytes_per_pixel (target->format);
  double share = 1.0 / columns.count / rows.count;

  for (int row = 0; row < rows.count; row++)
    for (int column = 0; column < columns.count; column++)
      {
        gsize start = layer->coverage.stride * row * rows.size + (gsize) column * columns.size;
        double done = ((double) row * columns.count + column) * share;
        DtControl part = dt_control_part (control, done, done + share);
        DtFieldCell cell = {
          { layer->coverage.pixels + start, get_size (&columns, column), get_size (&rows, row),
            layer->coverage.stride },
          layer->colors ? layer->colors + start * pixel_size : NULL,
        };
        DtTarget place = *target;

        place.area.x += column * dt_field_cell_side (settings, columns.size);
        place.area.y += row * dt_field_cell_side (settings, rows.size);
        place.area.width = dt_field_cell_side (settings, cell.coverage.width);
        place.area.height = dt_field_cell_side (settings, cell.coverage.height);
        if (!dt_field_cell_write (&cell, settings, &place, &part, error))
          return FALSE;
      }

  return TRUE;
}

static gboolean
draw (DtRun *run, const DtTarget *target, GError **error)
{
  const DtFieldSettings *settings = (DtFieldSettings *) run->settings;
  DtOutside outside = settings->shared.options.outside;
  int longest = target->area.width + target->area.height;
  g_autoptr (DtFeatureMap) coverage = NULL;
  g_autofree guint8 *colors = NULL;
  DtControl control;

  /* Padding is background, unless something else is said to lie outside. */
  if (settings->padding > 0 && outside == DT_OUTSIDE_IGNORE)
    outside = DT_OUTSIDE_BACKGROUND;
  if ((settings->shared.painting.values != DT_VALUES_SCALED &&
       !dt_format_check_range (target->format, longest, FALSE, error)) ||
      !(coverage = dt_run_read_coverage (run, settings->subpixel, outside, 0.3, error)))
    return FALSE;

  if (settings->shared.painting.values == DT_VALUES_SCALED)
    dt_notice_add_scale (&run->notice, run->settings, FALSE,
                         -2 * settings->spread * settings->level,
                         2 * settings->spread * (1 - settings->level));

  if (goes_to_alpha (settings))
    {
      if (!(colors = dt_run_copy_source (run, target->format, 0.15, error)))
        return FALSE;
      dt_unmix_colors (coverage, colors, babl_format_get_bytes_per_pixel (target->format));
    }

  control = dt_run_next_step (run, 1);
  return write_cells (&(DtFieldCell) { coverage->picture, colors }, settings, target, &control,
                      error);
}

static gboolean
make_plan (const DtSettings *shared, const DtInput *input, DtPlan *plan, GError **error)
{
  const DtFieldSettings *settings = (DtFieldSettings *) shared;
  const GeglRectangle *area = &plan->area;
  Division columns = divide (area->width, settings->cell_width);
  Division rows = divide (area->height, settings->cell_height);
  gint64 width = get_result_length (&columns, settings);
  gint64 height = get_result_length (&rows, settings);
  int margins = 2 * settings->padding * settings->downscale;

  if ((dt_wraps_x (settings->shared.options.outside) && columns.size % settings->downscale) ||
      (dt_wraps_y (settings->shared.options.outside) && rows.size % settings->downscale))
    return dt_refuse (error,
                      _ ("A tile of %d × %d pixels would get a seam if it were scaled down by %d. "
                         "Choose a factor that divides its size."),
                      columns.size, rows.size, settings->downscale);
  if (!dt_size_check (width, height, error) ||
      !dt_size_check (columns.size + margins, rows.size + margins, error))
    return FALSE;

  plan->area = (GeglRectangle) { area->x - settings->padding, area->y - settings->padding,
                                 (int) width, (int) height };
  plan->rearranges =
    settings->downscale > 1 || (settings->padding > 0 && (columns.count > 1 || rows.count > 1));
  plan->is_texture = TRUE;
  plan->writes_alpha = goes_to_alpha (settings);
  plan->content = plan->writes_alpha                                  ? DT_CONTENT_PIXELS
                  : settings->shared.painting.values == DT_VALUES_RAW ? DT_CONTENT_NUMBERS
                                                                      : DT_CONTENT_LEVELS;
  return TRUE;
}

const DtJob dt_field_job = {
  .name = "field",
  .title = N_ ("Signed Distance Field"),
  .blurb = N_ ("Turn a glyph, icon or sprite sheet into a texture that stays sharp at any size"),
  .help =
    N_ ("Measures the distance to the edge of the features, to a small part of a pixel, and stores "
        "it so that export keeps its numbers. Spread, padding and distances count in pixels of the "
        "result; "
        "cells count in pixels of the layer. Padding and downscale change the layer's size."),
  .menu_label = N_ ("_Signed Distance Field (SDF)…"),
  .submenu = DT_MENU_TEXTURES,
  .settings =
    (const DtSetting *const[]) {
      &dt_setting_detected_features,
      &dt_setting_threshold,
      &dt_setting_outside,
      &spread,
      &level,
      &values,
      &subpixel,
      &channel,
      &padding,
      &cell_width,
      &cell_height,
      &downscale,
      &dt_setting_map_destination,
      &dt_setting_feature_values,
      &dt_setting_invert,
      &dt_setting_connectivity,
      DT_REFINING_SETTINGS,
      NULL,
    },
  .settings_size = sizeof (DtFieldSettings),
  .result = DT_RESULT_PIXELS,
  .plan = make_plan,
  .draw = draw,
};
