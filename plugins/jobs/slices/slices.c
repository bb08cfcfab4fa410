/* Fill In Slices makes the slices of a volume that lie between those that have been drawn. */

#include "filling.h"

#include "core/base/base.h"
#include "core/slices/slices.h"
#include "plugins/common/shared-settings.h"

#include <float.h>

/* GIMP becomes too slow to use with more layers than this. */
#define MOST_SLICES 10000

/* A volume's range of grays counts as this many pixels, as that of 8 bits does in the paper. */
#define N_LEVELS 255

typedef enum
{
  KIND_SHAPES,
  KIND_GRAY,
} Kind;

typedef struct
{
  DtSettings shared;
  Kind kind;
  int steps;
} Settings;

static const DtSetting kind = {
  "kind",
  N_ ("Slices hold"),
  N_ ("New slices of masks or labels get only the values that the drawn ones have. Those of a scan "
      "or a photograph get any shade"),
  DT_OWN (CHOICE, Settings, kind),
  .has_buttons = TRUE,
  .choices =
    (const DtChoice[]) {
      { KIND_SHAPES, "shapes", N_ ("Masks or labels") },
      { KIND_GRAY, "gray", N_ ("Shades") },
      { 0 },
    },
};

static const DtSetting steps = {
  "steps",
  N_ ("Slices to add"),
  N_ ("How many more slices go between each layer and the next"),
  DT_OWN (INT, Settings, steps),
  .maximum = 1000,
  .slider_maximum = 15,
};

static gboolean
find_level (DtFilling *self, int depth, GError **error)
{
  gsize n = self->n * babl_format_get_n_components (self->shades);
  g_autofree float *shades = dt_alloc (n, sizeof *shades, error);
  int n_channels = babl_format_get_n_components (self->shades);
  int n_colors = n_channels - babl_format_has_alpha (self->shades);
  float least = INFINITY, most = -INFINITY;

  for (int z = 0; shades && z < depth; z++)
    {
      babl_process (babl_fish (self->targets->format, self->shades), dt_filling_get_layer (self, z),
                    shades, (long) self->n);
      for (gsize i = 0; i < n; i += n_channels)
        for (const float *shade = shades + i; shade < shades + i + n_colors; shade++)
          if (isfinite (*shade))
            {
              least = MIN (least, *shade);
              most = MAX (most, *shade);
            }
    }

  self->level = most > least
                  ? MAX (most / N_LEVELS - least / N_LEVELS, MAX (most, -least) * 4 * FLT_EPSILON)
                  : 1;
  return shades != NULL;
}

static gboolean
is_drawn (const DtFilling *self, int z)
{
  DtPicture slice;

  if (!self->features)
    return !dt_filling_is_even (self, z);
  if (self->places[z] < 0)
    return FALSE;

  slice = dt_feature_map_get_slice (self->features, self->places[z]);
  return memchr (slice.pixels, 1, self->n) != NULL;
}

/* Blank layers before the first drawn one and after the last stay as they are. Returns how many are
 * to be filled. */
static int
choose_kept (DtFilling *self, int depth)
{
  int first = depth, last = -1, n_blank = 0;

  for (int z = 0; z < depth; z++)
    if ((self->is_kept[z] = is_drawn (self, z)))
      {
        first = MIN (first, z);
        last = z;
      }

  for (int z = 0; z < depth; z++)
    n_blank += !(self->is_kept[z] |= z < first || z > last);

  return n_blank;
}

/* Each channel is a gray slice of its own. */
static gboolean
mix_shades (const DtFilling *self, const int ends[2], double share, guint8 *pixels, GError **error)
{
  gsize n = self->n, n_channels = babl_format_get_n_components (self->shades);
  g_autofree float *planes = dt_alloc (n, (3 + 2 * n_channels) * sizeof *planes, error);
  float *shades;

  if (!planes)
    return FALSE;

  shades = planes + 3 * n;
  for (int k = 0; k < 2; k++)
    babl_process (babl_fish (self->targets->format, self->shades),
                  dt_filling_get_layer (self, ends[k]), shades + k * n * n_channels, (long) n);

  for (gsize c = 0; c < n_channels; c++)
    {
      gboolean is_alpha = c == n_channels - 1 && babl_format_has_alpha (self->shades);
      DtGraySlices slices = {
        { planes, planes + n }, self->width, self->height, is_alpha ? 1.0f / N_LEVELS : self->level
      };

      for (gsize i = 0; i < 2 * n; i++)
        planes[i] = shades[i * n_channels + c];
      if (!dt_slice_between_grays (&slices, share, planes + 2 * n, error))
        return FALSE;
      for (gsize i = 0; i < n; i++)
        shades[i * n_channels + c] = planes[2 * n + i];
    }

  babl_process (babl_fish (self->shades, self->targets->format), shades, pixels, (long) n);
  return TRUE;
}

static gboolean
make_slice (int index, int worker, gpointer data, GError **error)
{
  const DtFilling *self = data;
  const DtTarget *target = &self->targets[index];
  int ends[2] = { index / self->period, dt_count_pieces (index, self->period) };
  g_autofree guint8 *mixed = NULL;

  while (!self->is_kept[ends[0]])
    ends[0]--;
  while (!self->is_kept[ends[1]])
    ends[1]++;

  if (ends[0] < ends[1] &&
      !((mixed = dt_alloc (self->n, self->size, error)) &&
        (self->features ? dt_filling_mix_shapes : mix_shades) (
          self, ends, ((double) index / self->period - ends[0]) / (ends[1] - ends[0]), mixed,
          error)))
    return FALSE;

  gegl_buffer_set (target->buffer, &target->area, 0, target->format,
                   mixed ? mixed : dt_filling_get_layer (self, ends[0]), GEGL_AUTO_ROWSTRIDE);
  return TRUE;
}

static gboolean
fill (DtFilling *self, DtRun *run, GError **error)
{
  int depth = run->source->depth, n_slices = (depth - 1) * self->period + 1, n_blank;
  DtControl control;

  if (!(((Settings *) run->settings)->kind == KIND_GRAY
          ? find_level (self, depth, error)
          : dt_filling_read_shapes (self, run, error)))
    return FALSE;

  if ((n_blank = choose_kept (self, depth)) > 0)
    dt_notice_add_decision (&run->notice, _ ("Blank slices that were filled: %d."), n_blank);
  else if (self->period == 1)
    dt_notice_add_doubt (&run->notice, _ ("No blank slice lies between drawn ones, so the result "
                                          "is a copy. For more slices, set {steps} to {steps=1}."));

  control = dt_run_next_step (run, 1);
  return dt_parallel_fallible (&control, dt_count_workers (&control, self->n * n_slices), n_slices,
                               make_slice, self, error);
}

static gboolean
draw (DtRun *run, const DtTarget *targets, GError **error)
{
  const Settings *settings = (Settings *) run->settings;
  const Babl *format = targets->format;
  g_autofree guint8 *pixels = dt_run_copy_source (run, format, 0.1, error);
  g_autofree int *places = g_new (int, run->source->depth);
  g_autofree gboolean *is_kept = g_new (gboolean, run->source->depth);
  DtFilling self = { targets,
                     targets->area.width,
                     targets->area.height,
                     dt_area_count_pixels (&targets->area),
                     settings->steps + 1,
                     pixels,
                     babl_format_get_bytes_per_pixel (format),
                     dt_format_get_color_size (format),
                     NULL,
                     places,
                     is_kept,
                     .shades = dt_format_with_type (format, "float") };
  gboolean succeeded = pixels && fill (&self, run, error);

  g_clear_pointer (&self.features, dt_feature_map_unref);
  return succeeded;
}

static gboolean
make_plan (const DtSettings *settings, const DtInput *input, DtPlan *plan, GError **error)
{
  int depth = input->depth;
  gint64 n_slices = (depth - 1) * (((Settings *) settings)->steps + (gint64) 1) + 1;

  if (depth < 2)
    return dt_refuse (error, _ ("Filling in slices needs at least two layers. Add one."));
  if (n_slices > MAX (depth, MOST_SLICES))
    return dt_refuse (error, _ ("That would be %.0f layers, and the most is %d. Lower {steps~%d}."),
                      (double) n_slices, MOST_SLICES, MAX ((MOST_SLICES - depth) / (depth - 1), 0));

  plan->content = DT_CONTENT_PIXELS;
  plan->format = input->format;
  plan->n_layers = (int) n_slices;

  /* The rest is what a thread needs for one slice. */
  plan->bytes_per_pixel +=
    babl_format_get_bytes_per_pixel (input->format) + 16 * sizeof (float) / depth;
  return dt_input_check_slices (input, error) &&
         dt_volume_size_check (input->area.width, input->area.height, n_slices, error);
}

/* An added slice is named after the layer below it. */
static char *
name_layer (const DtSettings *settings, const DtPlan *plan, char **layers, int z)
{
  int period = ((Settings *) settings)->steps + 1;

  return z % period ? g_strdup_printf ("%s + %d/%d", layers[z / period], z % period, period)
                    : g_strdup (layers[z / period]);
}

const DtJob dt_slices_job = {
  .name = "slices",
  .title = N_ ("Fill In Slices"),
  .blurb = N_ ("Interpolate the slices of a volume by their shapes: fill blank ones, or add more"),
  .help =
    N_ ("Takes all the image's layers as slices, bottom first; “drawables” is ignored. Returns a "
        "new image of the same precision, in which the blank slices between drawn ones are "
        "filled. Drawn slices are unchanged, and labels stay labels."),
  .menu_label = N_ ("_Fill In Slices (Interpolate)…"),
  .submenu = DT_MENU_MEASURING,
  .needs_all_layers = TRUE,
  .reads_slices = TRUE,
  .settings =
    (const DtSetting *const[]) {
      &kind,
      &steps,
      &dt_setting_detected_features,
      &dt_setting_threshold,
      &dt_setting_feature_values,
      &dt_setting_invert,
      &dt_setting_connectivity,
      DT_REFINING_SETTINGS,
      NULL,
    },
  .settings_size = sizeof (Settings),
  .result = DT_RESULT_PIXELS,
  .plan = make_plan,
  .draw = draw,
  .name_layer = name_layer,
};
