/* Bleed Colors gives each pixel the color of its nearest feature. An engine that filters the
 * texture then finds no stray color beside a shape. */

#include "plugins/common/job.h"
#include "plugins/common/shared-settings.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* The numbers of this enum are stored in users' files. */
typedef enum
{
  ALPHA_KEEP,
  ALPHA_OPAQUE,
} Alpha;

typedef struct
{
  DtSettings shared;
  Alpha alpha;
} Settings;

static const DtSetting features = {
  "features",
  N_ ("Shape"),
  N_ ("The pixels that keep their colors and pass them on. With {features:detect}, all visible "
      "pixels keep their colors, but the faint ones do not pass them on"),
  DT_SHARED (CHOICE, reading.features),
  .initial = DT_FEATURES_DETECT,
  .choices = dt_features_choices,
};

static const DtSetting max_distance = {
  "max-distance",
  N_ ("Limit"),
  N_ ("How far the colors spread, in pixels. At 0 they spread everywhere"),
  DT_SHARED (DOUBLE, options.max_distance),
  .zero_label = N_ ("None"),
  .instead_of_zero = 8,
  .maximum = 1e12,
  .length = DT_LENGTH_PIXELS,
};

static const DtSetting alpha = {
  "alpha",
  N_ ("Alpha"),
  N_ ("Keep the transparency, or make all that the colors reach opaque"),
  DT_OWN (CHOICE, Settings, alpha),
  .choices =
    (const DtChoice[]) {
      { ALPHA_KEEP, "keep", N_ ("Keep the transparency") },
      { ALPHA_OPAQUE, "opaque", N_ ("Make opaque") },
      { 0 },
    },
};

typedef struct
{
  const guint8 *source;
  int width;
  int height;
  gsize pixel_size;
  gsize color_size; /* all but alpha */
  gboolean wraps;
  gboolean opaque;
  gboolean keeps_visible; /* pixels that are not fully clear keep their colors */
  guint8 clear[4 * sizeof (double)];
  guint8 white[4 * sizeof (double)];
} Bleeding;

/* Returns NULL if there is no such feature, or it lies beyond the layer and so has no color. */
static inline const guint8 *
find_pixel (const Bleeding *self, DtPoint at)
{
  if ((guint) at.x >= (guint) self->width || (guint) at.y >= (guint) self->height)
    {
      if (at.x == DT_NOWHERE || !self->wraps)
        return NULL;
      at = (DtPoint) { (at.x + self->width) % self->width, (at.y + self->height) % self->height };
    }

  return self->source + ((gsize) at.y * self->width + at.x) * self->pixel_size;
}

static void
bleed_row (const Bleeding *self, const DtPoint *nearest, guint8 *pixel)
{
  gsize color_size = self->color_size, alpha_size = self->pixel_size - color_size;

  for (int x = 0; x < self->width; x++, pixel += self->pixel_size)
    {
      const guint8 *feature = find_pixel (self, nearest[x]);

      if (feature &&
          !(self->keeps_visible && memcmp (pixel + color_size, self->clear, alpha_size) != 0))
        memcpy (pixel, feature, color_size);
      if (feature && self->opaque)
        memcpy (pixel + color_size, self->white + color_size, alpha_size);
    }
}

static void
bleed_band (DtReader *reader, int first, int n_rows, int worker, guint8 *pixels, gpointer data)
{
  const Bleeding *self = data;
  gsize row_size = self->width * self->pixel_size;

  memcpy (pixels, self->source + first * row_size, n_rows * row_size);
  for (int y = first; y < first + n_rows; y++, pixels += row_size)
    bleed_row (self, dt_reader_read (reader, y)->nearest, pixels);
}

/* Detection may find a shape in the colors of a layer that has few clear pixels. Those pixels are
 * to get their color from any opaque one, and not from that shape alone. */
static DtFeatureMap *
find_donors (DtRun *run, GError **error)
{
  g_autoptr (DtFeatureMap) found = dt_run_read_features (run, run->source, 0.3, error);
  DtReading opaque = run->settings->reading;
  DtControl control = dt_run_next_step (run, 0);

  if (!found || found->kind != DT_FEATURES_DETECT || found->by_alpha || found->inverted)
    return g_steal_pointer (&found);

  dt_feature_map_unref (found);
  opaque.features = DT_FEATURES_OPAQUE;
  found = dt_feature_map_new (run->source, &opaque, &control, error);
  dt_notice_clear (&run->notice);
  if (found && found->is_full)
    dt_notice_add_doubt (&run->notice,
                         _ ("The layer has no transparent pixels, so there is nothing to color."));

  return g_steal_pointer (&found);
}

static gboolean
draw (DtRun *run, const DtTarget *target, GError **error)
{
  const Settings *settings = (Settings *) run->settings;
  gsize pixel_size = babl_format_get_bytes_per_pixel (target->format);
  g_autoptr (DtFeatureMap) found = find_donors (run, error);
  g_autofree guint8 *pixels = found ? dt_run_copy_source (run, target->format, 0.3, error) : NULL;
  g_autoptr (DtMap) map = NULL;
  DtOptions options;
  Bleeding self = {
    .source = pixels,
    .width = target->area.width,
    .height = target->area.height,
    .pixel_size = pixel_size,
    .color_size = dt_format_get_color_size (target->format),
    .wraps = settings->shared.options.outside != DT_OUTSIDE_FEATURE,
    .opaque = settings->alpha == ALPHA_OPAQUE,
    .keeps_visible =
      settings->shared.reading.features == DT_FEATURES_DETECT && !settings->shared.reading.invert,
  };

  if (!pixels || !dt_run_get_options (run, 0.2, &options, error) ||
      !(map = dt_map_new (&found->picture, &options, DT_MAP_NEAREST, error)))
    return FALSE;

  dt_store_levels (&(float) { 1 }, 1, 1, target->format, self.white);
  return dt_run_fill (run, target, map, bleed_band, &self, error);
}

static gboolean
make_plan (const DtSettings *settings, const DtInput *input, DtPlan *plan, GError **error)
{
  plan->content = DT_CONTENT_PIXELS;
  plan->writes_alpha = TRUE;
  return TRUE;
}

const DtJob dt_bleed_job = {
  .name = "bleed",
  .title = N_ ("Bleed Colors"),
  .blurb =
    N_ ("Give transparent pixels the color of the nearest visible one, against halos and seams"),
  .help = N_ ("The features keep their colors. PNG export discards the colors of transparent "
              "pixels unless its "
              "argument save-transparent is set."),
  .menu_label = N_ ("_Bleed Colors…"),
  .submenu = DT_MENU_TEXTURES,
  .settings =
    (const DtSetting *const[]) {
      &features,
      &dt_setting_threshold,
      &dt_setting_outside,
      &max_distance,
      &alpha,
      &dt_setting_destination,
      &dt_setting_feature_values,
      &dt_setting_invert,
      &dt_setting_connectivity,
      DT_REFINING_SETTINGS,
      NULL,
    },
  .settings_size = sizeof (Settings),
  .result = DT_RESULT_PIXELS,
  .bytes_per_pixel = 4,
  .plan = make_plan,
  .draw = draw,
};
