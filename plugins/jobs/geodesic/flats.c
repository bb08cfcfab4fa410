/* The job that fills line art with flat colors, on a layer under the lines. */

#include "flats.h"

#include "core/geodesic/flats.h"
#include "plugins/common/palette.h"
#include "plugins/common/shared-settings.h"

typedef DtFlatsSettings Settings;

#define WHITE DT_FLAT_COLOR (255, 255, 255)

/* A pixel of a dab has at least this alpha, so that a light touch of the pen is enough. */
#define LEAST_ALPHA 64

static const DtSetting dabs = {
  "dabs",
  N_ ("Dabs"),
  N_ ("A layer with a dab of color in each area, on transparency or on white. With no dabs at all, "
      "each area gets a color of its own"),
  DT_OWN (DRAWABLE, Settings, dabs),
};

static const DtSetting close_gaps = {
  "close-gaps",
  N_ ("Close gaps"),
  N_ ("A gap in the lines that is at most this wide parts two areas. Dabs of different colors are "
      "kept apart by wider gaps too"),
  DT_OWN (DOUBLE, Settings, close_gaps),
  .initial = 8,
  .maximum = 1000,
  .slider_maximum = 50,
  .length = DT_LENGTH_PIXELS,
};

static const DtSetting min_area = {
  "min-area",
  N_ ("Smallest area"),
  N_ ("An area that has fewer pixels, and no dab, joins a neighbor"),
  DT_OWN (INT, Settings, min_area),
  .initial = 50,
  .maximum = 1e9,
  .length = DT_LENGTH_AREA,
};

static const DtSetting dab_list = {
  "dab-list",
  N_ ("Placed dabs"),
  N_ ("Further dabs, each as x and y from the layer's top left and a color, as in: 40 25 #ffcc00, "
      "90 60 #3080ff"),
  DT_OWN (TEXT, Settings, dab_list),
  .initial_text = "",
  .belongs_to_image = TRUE,
};

static const DtSetting update = {
  "update",
  N_ ("Update the last flat colors"),
  N_ ("Replaces the pixels of the layer that an earlier run has put under these lines, and adds no "
      "new one"),
  DT_OWN (BOOLEAN, Settings, update),
  .belongs_to_image = TRUE,
};

GArray *
dt_dabs_parse (const char *text, GError **error)
{
  g_autoptr (GArray) list = g_array_new (FALSE, FALSE, sizeof (DtDab));
  g_auto (GStrv) items = g_strsplit (text, ",", -1);

  for (char **item = items; *item; item++)
    {
      g_auto (GStrv) parts = g_regex_split_simple (
        "^(\\d{1,9})\\s+(\\d{1,9})\\s*#([[:xdigit:]]{6})$", g_strstrip (*item), G_REGEX_RAW, 0);

      if (**item && g_strv_length (parts) < 4)
        {
          dt_refuse (error, _ ("Each of {dab-list} needs x, y and a color. Write them as in: 40 25 "
                               "#ffcc00, 90 60 #3080ff"));
          return NULL;
        }
      if (**item)
        g_array_append_vals (list,
                             &(DtDab) { { (int) g_ascii_strtoll (parts[1], NULL, 10),
                                          (int) g_ascii_strtoll (parts[2], NULL, 10) },
                                        g_ascii_strtoull (parts[3], NULL, 16) },
                             1);
    }

  return g_steal_pointer (&list);
}

/* The job has no setting for its destination. The command asks for a new image, and in GIMP the
 * result always goes on a layer below. */
static void
complete (DtSettings *settings)
{
  if (settings->destination != DT_DESTINATION_NEW_IMAGE)
    settings->destination = DT_DESTINATION_LAYER_BELOW;
}

static gboolean
make_plan (const DtSettings *settings, const DtInput *input, DtPlan *plan, GError **error)
{
  const Settings *own = (const Settings *) settings;
  g_autoptr (GArray) list = dt_dabs_parse (own->dab_list, error);
  gboolean is_rgb =
    !dt_format_is_gray (input->layer_format) && !babl_format_is_palette (input->layer_format);

  /* In the image's own color space, the dabs' colors keep their numbers. */
  plan->format = babl_format_with_space (
    "R'G'B'A u8",
    is_rgb && plan->destination != DT_DESTINATION_NEW_IMAGE ? input->layer_format : NULL);
  plan->content = DT_CONTENT_COLORS;
  plan->bytes_per_pixel += 3 * sizeof (guint32);
  plan->updates = own->update;
  if (plan->destination == DT_DESTINATION_LAYER_BELOW && !is_rgb)
    plan->makes_image_rgb = TRUE;

  for (guint i = 0; list && i < list->len; i++)
    {
      DtPoint at = g_array_index (list, DtDab, i).at;

      if (!gegl_rectangle_contains (&input->area, GEGL_RECTANGLE (at.x, at.y, 1, 1)))
        return dt_refuse (
          error, _ ("The dab at (%d, %d) lies outside the layer. Take it out of {dab-list}."), at.x,
          at.y);
    }

  return list != NULL;
}

typedef struct
{
  guint32 *colors;
  gsize width;
  int any_clear;
  GeglRectangle own; /* the part that the layer of dabs covers */
} Canvas;

static void
read_span (gconstpointer pixels, int x, int y, int n, int worker, gpointer data)
{
  Canvas *canvas = data;
  guint32 *colors = canvas->colors + y * canvas->width + x;
  gboolean any_clear = FALSE;

  for (const DtColor *pixel = pixels; n-- > 0; pixel++, x++)
    {
      any_clear =
        any_clear || (pixel->alpha < LEAST_ALPHA &&
                      gegl_rectangle_contains (&canvas->own, GEGL_RECTANGLE (x, y, 1, 1)));
      *colors++ =
        pixel->alpha < LEAST_ALPHA ? 0 : DT_FLAT_COLOR (pixel->red, pixel->green, pixel->blue);
    }

  if (any_clear)
    g_atomic_int_set (&canvas->any_clear, TRUE);
}

/* A listed dab is drawn as a cross of five pixels. Pixels that touch another color are erased
 * later, so a single pixel would be lost on top of a painted dab. */
static void
place_dabs (const DtRun *run, const Babl *format, Canvas *canvas)
{
  g_autoptr (GArray) list = dt_dabs_parse (((const Settings *) run->settings)->dab_list, NULL);
  const GeglRectangle *area = &run->source->area;

  for (guint i = 0; i < list->len; i++)
    {
      DtDab dab = g_array_index (list, DtDab, i);
      DtPoint at = dt_source_from_layer (run->source, dab.at);
      DtColor given = { dab.color >> 16, dab.color >> 8, dab.color, 255 }, color;

      babl_process (babl_fish ("R'G'B'A u8", format), &given, &color, 1);
      for (int y = MAX (at.y - 1, 0); y <= MIN (at.y + 1, area->height - 1); y++)
        for (int x = MAX (at.x - 1, 0); x <= MIN (at.x + 1, area->width - 1); x++)
          if (x == at.x || y == at.y)
            canvas->colors[y * canvas->width + x] =
              DT_FLAT_COLOR (color.red, color.green, color.blue);
    }
}

/* @any says whether there are dabs. On a layer that has no clear pixel, white is the paper. */
static gboolean
read_dabs (DtRun *run, const Babl *format, Canvas *canvas, gboolean *any, GError **error)
{
  DtControl control = dt_run_next_step (run, 0.1);
  gsize n = dt_source_count_pixels (run->source);

  if (run->other)
    canvas->own = dt_source_get_covered (run->other, 0);
  if (run->other && !dt_source_read (run->other, format, &control, read_span, canvas, error))
    return FALSE;

  for (gsize i = 0; run->other && !canvas->any_clear && i < n; i++)
    canvas->colors[i] = canvas->colors[i] == WHITE ? 0 : canvas->colors[i];

  place_dabs (run, format, canvas);
  *any = FALSE;
  for (gsize i = 0; i < n && !*any; i++)
    *any = canvas->colors[i] != 0;

  if (run->other && !*any)
    dt_notice_add_doubt (
      &run->notice, _ ("{dabs} has no dab over this layer, so each area has a color of its own."));
  return TRUE;
}

static guint32
pick_color (guint32 number)
{
  DtColor color = dt_site_color (number);

  return DT_FLAT_COLOR (color.red, color.green, color.blue);
}

static void
paint_rows (DtReader *reader, int y, int n_rows, int worker, guint8 *pixels, gpointer data)
{
  const Canvas *canvas = data;
  const guint32 *colors = canvas->colors + y * canvas->width;

  for (gsize i = 0; i < n_rows * canvas->width; i++)
    ((DtColor *) pixels)[i] = (DtColor) { colors[i] >> 16, colors[i] >> 8, colors[i], 255 };
}

/* The paper is judged by some pixels that are spread over the layer. */
static DtPaper
find_paper (const DtSource *source, const DtFeatureMap *lines)
{
  int votes[3] = { 0 };

  for (int i = 0; i < 64; i++)
    {
      int x = (2 * (i % 8) + 1) * source->area.width / 16,
          y = (2 * (i / 8) + 1) * source->area.height / 16;
      guint8 pixel[2];

      dt_source_get (source, 0, GEGL_RECTANGLE (x, y, 1, 1), babl_format ("Y'A u8"), pixel);
      votes[pixel[1] < 128   ? DT_PAPER_CLEAR
            : pixel[0] < 128 ? DT_PAPER_DARK
                             : DT_PAPER_LIGHT] += !dt_picture_row (&lines->picture, y)[x];
    }

  if (lines->by_alpha || votes[DT_PAPER_LIGHT] + votes[DT_PAPER_DARK] < votes[DT_PAPER_CLEAR] / 8)
    return DT_PAPER_CLEAR;

  return votes[DT_PAPER_DARK] > votes[DT_PAPER_LIGHT] ? DT_PAPER_DARK : DT_PAPER_LIGHT;
}

static gboolean
draw (DtRun *run, const DtTarget *target, GError **error)
{
  const Settings *own = (const Settings *) run->settings;
  g_autoptr (DtFeatureMap) lines = dt_run_read_features (run, run->source, 0.15, error);
  g_autofree guint32 *colors =
    lines ? dt_alloc_zeroed (dt_source_count_pixels (run->source), sizeof *colors, error) : NULL;
  Canvas canvas = { colors, run->source->area.width };
  gboolean has_dabs;
  DtFlats flats;

  if (!colors || !read_dabs (run, target->format, &canvas, &has_dabs, error))
    return FALSE;

  flats = (DtFlats) { lines->picture, own->close_gaps, own->min_area, has_dabs ? NULL : pick_color,
                      dt_run_next_step (run, 0.85) };
  if (!dt_fill_flats (&flats, colors, error))
    return FALSE;
  if (!colors[0])
    return dt_refuse (error, _ ("All the dabs lie on the lines. Put them between the lines, or "
                                "choose another layer as {dabs}."));

  if (!has_dabs)
    dt_notice_add_decision (&run->notice, _ ("Areas: %u."), flats.n_areas);
  else if (flats.n_borrowed > 0)
    dt_notice_add_decision (&run->notice,
                            _ ("Areas that have no dab, and take a neighbor's color: %u."),
                            flats.n_borrowed);

  run->paper = find_paper (run->source, lines);
  return dt_run_fill (run, target, NULL, paint_rows, &canvas, error);
}

const DtJob dt_flats_job = {
  .name = "flats",
  .title = N_ ("Flat Colors"),
  .blurb = N_ ("Fill line art with flat colors, from dabs or with a color for each area"),
  .help = N_ (
    "The features are the lines. Adds a layer under them in which every pixel has a flat color: "
    "that of a dab, or with no dabs one for each area. The colors meet in the middle of the "
    "lines. So that they are seen, a gray or indexed image becomes RGB, and lines on opaque "
    "paper get the mode Multiply, or Screen if the paper is dark. If the layer of the dabs or "
    "of earlier flat colors is passed as the drawable, the lines are looked for."),
  .menu_label = N_ ("_Flat Colors for Line Art…"),
  .submenu = DT_MENU_DRAWING,
  .goes_below = TRUE,
  .settings =
    (const DtSetting *const[]) {
      &dt_setting_detected_features,
      &dt_setting_threshold,
      &dt_setting_feature_values,
      &dt_setting_invert,
      &dt_setting_connectivity,
      &dabs,
      &close_gaps,
      &min_area,
      &dab_list,
      &update,
      DT_REFINING_SETTINGS,
      NULL,
    },
  .settings_size = sizeof (Settings),
  .result = DT_RESULT_PIXELS,
  .complete = complete,
  .plan = make_plan,
  .draw = draw,
};
