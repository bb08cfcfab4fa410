/* "Voronoi": the controls, and moving points. */

#include "drawing.h"
#include "page.h"

typedef struct
{
  GtkWidget *metric;
  GtkWidget *borders;
} Controls;

static void
on_metric (DtPage *page, double metric)
{
  dt_tiles_set_metric (page->state, (DtLabMetric) metric);
}

static void
on_borders (DtPage *page, double shown)
{
  ((DtTiles *) page->state)->shows_borders = shown != 0;
}

static void
on_scatter (DtPage *page, double tag)
{
  dt_tiles_scatter (page->state);
}

static void
build (DtPage *page)
{
  Controls *controls = page->controls;

  controls->metric = dt_page_add_choice (page, page->side, _ ("_Metric"), on_metric);
  for (DtLabMetric metric = 0; metric < DT_LAB_N_METRICS; metric++)
    dt_choice_append (controls->metric, dt_lab_metric_label (metric));

  controls->borders = dt_page_add_check (page, page->side, _ ("Euclidean _borders"), on_borders);
  dt_page_add_button (page, page->side, _ ("_New Points"), on_scatter, 0);
}

static void
refresh (DtPage *page)
{
  const Controls *controls = page->controls;
  const DtTiles *tiles = page->state;

  gtk_combo_box_set_active (GTK_COMBO_BOX (controls->metric), tiles->metric);
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (controls->borders), tiles->shows_borders);
}

static void
point (DtPage *page, DtPointerAction action, double x, double y)
{
  DtTiles *tiles = page->state;
  DtPoint at;
  gboolean inside = dt_tiles_find_pixel (x, y, &at);

  if (action == DT_POINTER_DRAG)
    dt_tiles_move (tiles, at);
  else if (inside)
    dt_tiles_pick (tiles, at, action == DT_POINTER_PRESS);
  else
    tiles->chosen = -1;

  if (action == DT_POINTER_OTHER_PRESS)
    dt_tiles_remove (tiles);
}

static gboolean
press_key (DtPage *page, guint key, DtPoint arrow)
{
  DtTiles *tiles = page->state;
  gboolean moves = arrow.x != 0 || arrow.y != 0;

  if (key == GDK_KEY_space || (moves && tiles->chosen < 0))
    tiles->chosen = (tiles->chosen + 1) % tiles->n_points;
  else if (moves)
    dt_tiles_move (tiles, (DtPoint) { tiles->points[tiles->chosen].x + arrow.x,
                                      tiles->points[tiles->chosen].y + arrow.y });
  else if (key == GDK_KEY_Insert)
    dt_tiles_pick (tiles, (DtPoint) { DT_TILES_WIDTH / 2, DT_TILES_HEIGHT / 2 }, TRUE);
  else if (key == GDK_KEY_Delete)
    dt_tiles_remove (tiles);
  else
    return FALSE;

  return TRUE;
}

const DtLabView dt_tiles_view = {
  .info = { "voronoi", N_ ("Voronoi") },
  .hint = N_ ("Drag a point to move it. Click to add one, and right-click to remove it.\n\n"
              "Space chooses a point, the arrow keys move it, Insert adds and Delete removes."),
  .new_state = (gpointer (*) (void)) dt_tiles_new,
  .free_state = g_free,
  .draw = (DtSlideFunc) dt_tiles_draw,
  .controls_size = sizeof (Controls),
  .build = build,
  .refresh = refresh,
  .point = point,
  .press_key = press_key,
};
