/* Blend Shapes makes the shapes between those of the layers, or one gray map of them all. */

#include "frames.h"
#include "keys.h"

#include "core/include/dt-pair.h"
#include "plugins/common/shared-settings.h"

#include <glib/gi18n-lib.h>

/* GIMP becomes too slow to use with more layers than this. */
#define MOST_FRAMES 10000

/* Each of two keys has its distances and its coverage, on a grid of about the canvas's size. */
#define PAIR_BYTES_PER_PIXEL (2 * (sizeof (float) + 1))

static const DtSetting steps = {
  "steps",
  N_ ("In-betweens"),
  N_ ("How many frames to make between each layer and the next"),
  DT_OWN (INT, DtBlendSettings, steps),
  .initial = 3,
  .minimum = 1,
  .maximum = 1000,
  .slider_maximum = 30,
  .applies = "output {frames}",
};

static const DtSetting align = {
  "align",
  N_ ("Let shapes travel"),
  N_ ("Move each shape, and each stroke that goes its own way, to where it is in the next layer. "
      "Otherwise shapes only grow and shrink where they are"),
  DT_OWN (BOOLEAN, DtBlendSettings, align),
  .initial = TRUE,
  .applies = "output {frames}",
};

static const DtSetting output = {
  "output",
  N_ ("Output"),
  N_ ("The layers with the frames between them, or one gray map whose thresholds are the layers' "
      "shapes"),
  DT_OWN (CHOICE, DtBlendSettings, output),
  .has_buttons = TRUE,
  .choices =
    (const DtChoice[]) {
      { DT_BLEND_FRAMES, "frames", N_ ("Frames") },
      { DT_BLEND_MAP, "map", N_ ("Gray map") },
      { 0 },
    },
};

static const DtSetting keys_setting = {
  "keys",
  N_ ("Keys"),
  N_ ("Which of the image's layers are the key shapes"),
  DT_SHARED (CHOICE, layers),
  .dialog_initial = DT_LAYERS_VISIBLE,
  .choices =
    (const DtChoice[]) {
      { DT_LAYERS_ALL, "all", N_ ("All layers") },
      { DT_LAYERS_VISIBLE, "visible", N_ ("Visible layers") },
      { DT_LAYERS_SELECTED, "selected", N_ ("Selected layers") },
      { 0 },
    },
};

static const DtSetting easing = {
  "easing",
  N_ ("Pace"),
  N_ ("The shapes move evenly, or start and stop gently at each key"),
  DT_OWN (CHOICE, DtBlendSettings, eases),
  .choices =
    (const DtChoice[]) {
      { FALSE, "linear", N_ ("Even") },
      { TRUE, "smooth", N_ ("Ease in and out") },
      { 0 },
    },
  .applies = "output {frames}",
};

static gint64
count_frames (const DtBlendSettings *settings, int n_keys)
{
  return (n_keys - 1) * ((gint64) settings->steps + 1) + 1;
}

static gboolean
draw_frames (DtRun *run, const DtTarget *targets, GError **error)
{
  int n = (int) count_frames ((DtBlendSettings *) run->settings, run->source->depth);
  int period = ((DtBlendSettings *) run->settings)->steps + 1;
  g_autoptr (DtFrames) frames =
    dt_frames_new (run, (double) run->source->depth / (run->source->depth + n), error);

  for (int i = 0; frames && i < n; i++)
    {
      DtControl control = dt_run_next_step (run, 1.0 / (n - i));

      /* A key takes next to no time, so its share goes to preparing the frames after it. */
      if (i % period == 0 && i < n - 1)
        {
          if (!dt_frames_check (frames, i / period, targets->format, &control, &run->notice, error))
            return FALSE;
          control = dt_control_part (&control, 1, 1);
        }
      if (!dt_frames_draw (frames, i, &targets[i], &control, error))
        return FALSE;
    }

  return frames != NULL;
}

typedef struct
{
  const float *map;
  const DtTarget *target;
} Storing;

static void
store_rows (DtReader *reader, int top, int n_rows, int worker, guint8 *pixels, gpointer data)
{
  const Storing *storing = data;
  int width = storing->target->area.width;

  dt_store_levels (storing->map + (gsize) top * width, 1, n_rows * width, storing->target->format,
                   pixels);
}

/* A full key is the threshold 0 of any map and an empty one the threshold 1, so they need no level
 * of their own. */
static gboolean
draw_map (DtRun *run, const DtTarget *target, GError **error)
{
  g_autoptr (DtKeys) keys = dt_keys_read (run, 0.3, error);
  g_autofree DtPicture *pictures = g_new (DtPicture, run->source->depth);
  g_autofree float *map =
    keys ? dt_alloc (dt_area_count_pixels (&target->area), sizeof (float), error) : NULL;
  DtControl mapping = dt_run_next_step (run, 0.9);
  gsize n_strays;
  int n = 0;

  for (int z = 0; map && z < keys->n; z++)
    if (dt_key_has_edge (&keys->keys[z]))
      pictures[n++] = keys->keys[z].picture;
  if (!map || !dt_blend_map (pictures, n, &mapping, map, &n_strays, error))
    return FALSE;

  dt_notice_add_decision (
    &run->notice, _ ("The shapes lie at the multiples of 1/%d, the largest at the lowest."), n + 1);
  if (n < keys->n)
    dt_notice_add_decision (&run->notice, _ ("Layers without a shape are left out."));
  if (n_strays > 0)
    dt_notice_add_doubt (
      &run->notice,
      _ ("The shapes are not nested, so thresholds do not give them back exactly. "
         "Make each lie within the next larger one. Pixels that stick out: %.0f."),
      (double) n_strays);

  return dt_run_fill (run, target, NULL, store_rows, &(Storing) { map, target }, error);
}

static gboolean
draw (DtRun *run, const DtTarget *targets, GError **error)
{
  return ((DtBlendSettings *) run->settings)->output == DT_BLEND_MAP
           ? draw_map (run, targets, error)
           : draw_frames (run, targets, error);
}

static gboolean
make_plan (const DtSettings *shared, const DtInput *input, DtPlan *plan, GError **error)
{
  const DtBlendSettings *settings = (DtBlendSettings *) shared;
  int depth = input->depth;
  gint64 n_frames = count_frames (settings, depth);

  if (settings->output == DT_BLEND_MAP)
    {
      plan->n_layers = 1;
      plan->bytes_per_pixel += sizeof (float) / depth;
      return depth <= DT_MAX_MAP_KEYS ||
             dt_refuse (error, _ ("A map can have at most %d layers. Delete some."),
                        DT_MAX_MAP_KEYS);
    }

  if (depth < 2)
    return dt_refuse (error,
                      shared->layers == DT_LAYERS_ALL
                        ? _ ("Blending needs at least two layers, each with a shape. Add one.")
                        : _ ("Blending needs at least two layers. Show or select another, or set "
                             "{keys} to {keys=all}."));
  if (n_frames > MOST_FRAMES)
    return dt_refuse (error, _ ("That would be %.0f layers, and the most is %d. Lower {steps~%d}."),
                      (double) n_frames, MOST_FRAMES, MAX ((MOST_FRAMES - depth) / (depth - 1), 1));

  plan->content = DT_CONTENT_PIXELS;
  plan->format = input->format;
  plan->n_layers = (int) n_frames;
  plan->bytes_per_pixel += PAIR_BYTES_PER_PIXEL / depth;
  return TRUE;
}

/* A frame is named after the key above it. GIMP plays and exports a frame with transparency on top
 * of the last one, unless its name says otherwise. */
static char *
name_layer (const DtSettings *settings, const DtPlan *plan, char **keys, int z)
{
  int period = ((DtBlendSettings *) settings)->steps + 1;
  GString *name = g_string_new (keys[z / period]);

  if (z % period)
    g_string_append_printf (name, " + %d/%d", z % period, period);
  if (babl_format_has_alpha (plan->format) && !strstr (name->str, "(replace)") &&
      !g_string_replace (name, "(combine)", "(replace)", 0))
    g_string_append (name, " (replace)");

  return g_string_free (name, FALSE);
}

const DtJob dt_blend_job = {
  .name = "blend",
  .title = N_ ("Blend Shapes"),
  .blurb =
    N_ ("Morph the shapes of the layers into in-between frames, or make one gray map of them all"),
  .help =
    N_ ("Takes the image's layers as key shapes, top first, as they "
        "lie on the canvas; “drawables” is ignored. Returns a new image with the keys and the "
        "frames between them as layers, or with one floating-point map. In a map of n nested "
        "keys, the k-th largest is the pixels above k / (n + 1)."),
  .menu_label = N_ ("_Blend Shapes (In-Betweens)…"),
  .submenu = DT_MENU_EFFECTS,
  .needs_all_layers = TRUE,
  .settings =
    (const DtSetting *const[]) {
      &steps,
      &align,
      &output,
      &dt_setting_detected_features,
      &dt_setting_threshold,
      &dt_setting_feature_values,
      &dt_setting_invert,
      &dt_setting_connectivity,
      DT_REFINING_SETTINGS,
      &keys_setting,
      &easing,
      NULL,
    },
  .settings_size = sizeof (DtBlendSettings),
  .result = DT_RESULT_PIXELS,
  .plan = make_plan,
  .draw = draw,
  .name_layer = name_layer,
};
