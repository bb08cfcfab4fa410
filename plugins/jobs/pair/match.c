/* Find Shape looks for the shape of one layer in another, by chamfer matching. */

#include "match.h"

#include "layer-shape.h"

#include "core/base/box.h"
#include "core/pair/match.h"
#include "plugins/common/shared-settings.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* A match is poor if its capped score is more than this share of the tolerance. About half of its
 * border then fits nothing. */
#define POOR_SHARE 0.7

#define SCALE_RANGE .initial = 1, .minimum = DT_MIN_MATCH_SCALE, .maximum = DT_MAX_MATCH_SCALE

static const DtSetting template = {
  "template",
  N_ ("Template"),
  N_ ("The layer or channel whose shape is to be found, wherever it lies"),
  DT_OWN (DRAWABLE, DtMatchSettings, template),
};

static const DtSetting max_angle = {
  "max-angle",
  N_ ("Largest turn"),
  N_ ("How many degrees the template may be turned to either side; 180 allows every angle"),
  DT_OWN (DOUBLE, DtMatchSettings, match.max_angle),
  .maximum = 180,
  .slider_maximum = 180,
};

static const DtSetting min_scale = {
  "min-scale",
  N_ ("Smallest scale"),
  N_ ("The smallest size to try, where 1 is the template's own"),
  DT_OWN (DOUBLE, DtMatchSettings, match.min_scale),
  SCALE_RANGE,
};

static const DtSetting max_scale = {
  "max-scale",
  N_ ("Largest scale"),
  N_ ("The largest size to try, where 1 is the template's own"),
  DT_OWN (DOUBLE, DtMatchSettings, match.max_scale),
  SCALE_RANGE,
};

static const DtSetting count = {
  "count",
  N_ ("Number of matches"),
  N_ ("How many separate places to list"),
  DT_OWN (INT, DtMatchSettings, match.count),
  .initial = 1,
  .minimum = 1,
  .maximum = DT_MAX_FINDS,
};

static const DtSetting mark = {
  "mark",
  N_ ("Mark with a path"),
  N_ ("Add a path with a box around each match"),
  DT_OWN (BOOLEAN, DtMatchSettings, mark),
};

static const DtSetting tolerance = {
  "tolerance",
  N_ ("Tolerance"),
  N_ ("Parts of the template that miss by more than this many pixels count as hidden, and do no "
      "further harm. With 0, every distance counts in full"),
  DT_OWN (DOUBLE, DtMatchSettings, match.tolerance),
  .initial = 3,
  .maximum = 1000,
  .length = DT_LENGTH_PIXELS,
  .zero_label = N_ ("None"),
  .instead_of_zero = 3,
};

static const DtColumn columns[] = {
  { "x", N_ ("X"), N_ ("Where the center of the template's layer lands, from the left") },
  { "y", N_ ("Y"), N_ ("Where the center of the template's layer lands, from the top") },
  { "angle", N_ ("Angle"), N_ ("How far the template is turned, in degrees clockwise") },
  { "scale", N_ ("Scale"), N_ ("The size of the match, where 1 is the template's own") },
  { "score", N_ ("Score"),
    N_ ("The root mean square distance from the template's border to the layer's; 0 is a perfect "
        "fit") },
  { "capped-score", N_ ("Capped"),
    N_ ("The score if no distance counts as more than the tolerance; matches are ranked by this") },
  { 0 },
};

/* Gives the corners of the box around a shape, from the center of its picture. */
static void
find_corners (const DtPicture *picture, DtXY corners[4])
{
  DtBox box = dt_box_around (picture);

  for (int i = 0; i < 4; i++)
    corners[i] = (DtXY) { (i == 1 || i == 2 ? box.right : box.left) - picture->width / 2.0,
                          (i >= 2 ? box.bottom : box.top) - picture->height / 2.0 };
}

static gboolean
add_box (DtLines *lines, const DtXY corners[4], const DtFind *match, const DtOptions *options,
         GError **error)
{
  double aspect = options->spacing_y / options->spacing_x;
  double cosine = match->scale * cos (match->angle * G_PI / 180);
  double sine = match->scale * sin (match->angle * G_PI / 180);
  DtXY box[4];

  for (int i = 0; i < 4; i++)
    box[i] = (DtXY) { match->x + cosine * corners[i].x - sine * aspect * corners[i].y,
                      match->y + sine / aspect * corners[i].x + cosine * corners[i].y };
  return dt_lines_add_polygon (lines, box, 4, TRUE, error);
}

/* Counts the pixels in a box that differ from the next one to the right or below. */
static double
count_edge (const DtPicture *picture, DtBox box)
{
  gsize n = 0;

  for (int y = MAX (box.top, 0); y < MIN (box.bottom, picture->height - 1); y++)
    for (int x = MAX (box.left, 0); x < MIN (box.right, picture->width - 1); x++)
      {
        const guint8 *pixel = picture->pixels + y * picture->stride + x;

        n += !*pixel != !pixel[1] || !*pixel != !pixel[picture->stride];
      }

  return (double) n;
}

/* Among edges that are d apart, any shape has a score of about d / √12. A match is in doubt if it
 * is not twice as good as that, and most of the edges around it are not its own. */
static gboolean
may_be_chance (const DtFind *match, const DtPicture *scene, const DtPicture *sought,
               const DtOptions *options)
{
  DtBox own = dt_box_around (sought);
  int reach = (int) ceil (match->scale * MAX (dt_box_width (own), dt_box_height (own)) / 2);
  int x = (int) (match->x + match->scale * (own.left + own.right - sought->width) / 2);
  int y = (int) (match->y + match->scale * (own.top + own.bottom - sought->height) / 2);
  double n_around = count_edge (scene, (DtBox) { x - reach, y - reach, x + reach, y + reach });
  double n_own =
    match->scale * count_edge (sought, (DtBox) { 0, 0, sought->width, sought->height });

  return n_around > 2 * n_own &&
         match->capped_score / MIN (options->spacing_x, options->spacing_y) >
           0.5 * (4.0 * reach * reach / n_around) / sqrt (12);
}

static void
judge (const DtFind *matches, int n_matches, const DtMatchSettings *settings, DtNotice *notice)
{
  const DtOptions *options = &settings->shared.options;
  double poor =
    POOR_SHARE * settings->match.tolerance * MIN (options->spacing_x, options->spacing_y);
  int n_good = 0;

  while (n_good < n_matches && (poor == 0 || matches[n_good].capped_score <= poor))
    n_good++;

  if (n_good == 0)
    dt_notice_add_doubt (notice,
                         _ ("No place fits well. If the shape is turned, scaled or bent, raise "
                            "{max-angle~180}, {max-scale} or {tolerance}, or lower {min-scale}."));
  else if (n_good < settings->match.count)
    dt_notice_add_decision (notice, _ ("Matches that fit well: %d."), n_good);
}

gboolean
dt_match_find (DtRun *run, gboolean marked, DtTable *table, GError **error)
{
  const DtMatchSettings *settings = (DtMatchSettings *) run->settings;
  g_autofree DtFind *matches = g_new (DtFind, settings->match.count);
  g_autoptr (DtFeatureMap) scene = NULL;
  g_autoptr (DtFeatureMap) sought = NULL;
  DtOptions options;
  DtXY corners[4];
  gboolean is_proven;
  int n_matches;

  if (!dt_layer_shapes_read_both (run, &template, 0.1, &scene, &sought, error) ||
      !dt_run_get_options (run, 1, &options, error) ||
      !dt_match_with_effort (&scene->picture, &sought->picture, &options, &settings->match,
                             DT_MATCH_EFFORT, matches, &n_matches, &is_proven, error))
    return FALSE;

  find_corners (&sought->picture, corners);
  for (const DtFind *match = matches; match < matches + n_matches; match++)
    {
      const DtCell row[] = { { match->x + run->source->area.x },
                             { match->y + run->source->area.y },
                             { match->angle },
                             { match->scale },
                             { match->score },
                             { match->capped_score } };

      if (!dt_table_add_row (table, row, error) ||
          (marked && !add_box (&run->lines, corners, match, &options, error)))
        return FALSE;
    }

  if (n_matches > 0 && may_be_chance (matches, &scene->picture, &sought->picture, &options))
    dt_notice_add_doubt (
      &run->notice, _ ("The best match lies among so many edges that almost any shape would fit "
                       "there. If the picture is a halftone or a texture, raise {smoothing~2}."));

  judge (matches, n_matches, settings, &run->notice);
  if (!is_proven)
    dt_notice_add_decision (&run->notice,
                            _ ("It would take too long to rule out every other place, angle and "
                               "scale, so these are the best matches of a coarser search."));
  return TRUE;
}

static gboolean
tabulate (DtRun *run, DtTable *table, GError **error)
{
  return dt_match_find (run, ((DtMatchSettings *) run->settings)->mark, table, error);
}

static gboolean
make_plan (const DtSettings *settings, const DtInput *input, DtPlan *plan, GError **error)
{
  return dt_match_check (&((DtMatchSettings *) settings)->match, error);
}

const DtJob dt_match_job = {
  .name = "match",
  .title = N_ ("Find Shape"),
  .blurb = N_ ("Find the shape of one layer in another, also turned, scaled or partly hidden"),
  .help = N_ ("Looks for the shape of “template” in one drawable by chamfer matching (Borgefors "
              "1984), and lists separate matches, the best first. Places count in pixels from the "
              "center of the drawable's top left pixel. Scores are in the unit of the spacing."),
  .menu_label = N_ ("_Find Shape…"),
  .submenu = DT_MENU_MEASURING,
  .other_keeps_area = TRUE,
  .settings =
    (const DtSetting *const[]) {
      &template,
      &dt_setting_detected_features,
      &dt_setting_threshold,
      &dt_setting_feature_values,
      &dt_setting_invert,
      &dt_setting_connectivity,
      &dt_setting_metric,
      &dt_setting_mask_size,
      &dt_setting_weights,
      &max_angle,
      &min_scale,
      &max_scale,
      &count,
      &tolerance,
      &mark,
      &dt_setting_spacing_x,
      &dt_setting_spacing_y,
      &dt_setting_unit,
      DT_REFINING_SETTINGS,
      NULL,
    },
  .settings_size = sizeof (DtMatchSettings),
  .result = DT_RESULT_TABLE,
  .columns = columns,
  .bytes_per_pixel = sizeof (float),
  .plan = make_plan,
  .returns = (const DtColumn[]) { DT_RETURN_NOTICE, { 0 } },
  .tabulate = tabulate,
};
