/* "Step by Step": the controls, and playing. */

#include "drawing.h"
#include "export.h"
#include "page.h"

#include "ui/saving.h"

#define MAX_FRAMES 200

typedef struct
{
  GtkWidget *algorithm;
  GtkWidget *metric;
  GtkWidget *numbers;
  GtkWidget *marks;
  GtkWidget *pattern;
  GtkWidget *speed;
  GtkWidget *n_frames;
  GtkWidget *play;
  GtkWidget *position;
  guint timer;
  gboolean drawing; /* whether a drag makes features, or clears them */
} Controls;

static void
stop (DtPage *page)
{
  Controls *controls = page->controls;

  g_clear_handle_id (&controls->timer, g_source_remove);
}

static gboolean
on_tick (gpointer data)
{
  DtPage *page = data;
  DtSteps *steps = page->state;

  dt_steps_seek (steps, steps->position + 1);
  if (steps->position == steps->n_steps)
    stop (page);

  dt_page_update (page);
  return G_SOURCE_CONTINUE;
}

static guint
step_milliseconds (const Controls *controls)
{
  return 1000 / gtk_spin_button_get_value_as_int (GTK_SPIN_BUTTON (controls->speed));
}

static void
on_play (DtPage *page, double playing)
{
  Controls *controls = page->controls;
  DtSteps *steps = page->state;

  stop (page);
  if (playing == 0)
    return;

  if (steps->position == steps->n_steps)
    dt_steps_seek (steps, 0);
  controls->timer =
    g_timeout_add_full (G_PRIORITY_DEFAULT_IDLE, step_milliseconds (controls), on_tick, page, NULL);
}

static void
on_speed (DtPage *page, double speed)
{
  on_play (page, ((Controls *) page->controls)->timer != 0);
}

static void
on_seek (DtPage *page, double position)
{
  stop (page);
  dt_steps_seek (page->state, (int) rint (position));
}

static void
on_step (DtPage *page, double direction)
{
  on_seek (page, ((DtSteps *) page->state)->position + direction);
}

static void
on_pass (DtPage *page, double direction)
{
  stop (page);
  dt_steps_jump_pass (page->state, (int) direction);
}

static void
on_algorithm (DtPage *page, double index)
{
  dt_steps_set_algorithm (page->state, dt_steps_get_algorithm ((int) index));
}

static void
on_metric (DtPage *page, double metric)
{
  if (dt_steps_allows (page->state, (DtLabMetric) metric))
    dt_steps_set_metric (page->state, (DtLabMetric) metric);
}

static void
on_numbers (DtPage *page, double numbers)
{
  ((DtSteps *) page->state)->numbers = (DtStepsNumbers) numbers;
}

static void
on_marks (DtPage *page, double marks)
{
  ((DtSteps *) page->state)->marks_wrong = marks != 0;
}

static void
on_pattern (DtPage *page, double pattern)
{
  dt_steps_load_pattern (page->state, (DtPattern) pattern);
}

static void
on_clear (DtPage *page, double tag)
{
  dt_steps_clear (page->state);
}

static void
on_crop (DtPage *page, double tag)
{
  g_autoptr (GError) error = NULL;

  if (!page->host->load_crop (page->host->data, page->state, &error))
    dt_show_error (page->root, error);
}

typedef struct
{
  DtPage *page;
  int next;
  int last;
} Frames;

/* GIMP's exporters and its playback read a frame's time from its layer's name. */
static cairo_surface_t *
next_frame (gpointer data, char **name)
{
  Frames *frames = data;
  DtPage *page = frames->page;
  g_autofree char *title = g_strdup_printf (_ ("Step %d"), frames->next);

  if (frames->next > frames->last)
    return NULL;

  *name = g_strdup_printf ("%s (%ums)", title, step_milliseconds (page->controls));
  dt_steps_seek (page->state, frames->next++);
  return dt_slide_render (page->view->draw, page->state, page->dark, 1);
}

/* From the present step on, or at the end, the steps that led there. */
static void
on_layers (DtPage *page, double tag)
{
  const Controls *controls = page->controls;
  DtSteps *steps = page->state;
  int position = steps->position;
  g_autoptr (GError) error = NULL;
  Frames frames = { page };
  int n;

  gtk_spin_button_update (GTK_SPIN_BUTTON (controls->n_frames));
  n = gtk_spin_button_get_value_as_int (GTK_SPIN_BUTTON (controls->n_frames));
  frames.next = position == steps->n_steps ? MAX (position - n + 1, 0) : position;
  frames.last = MIN (frames.next + n - 1, steps->n_steps);

  page->host->make_layers (next_frame, &frames, &error);
  on_seek (page, position);
  if (error)
    dt_show_error (page->root, error);
}

static void
gray_out_metric (GtkCellLayout *layout, GtkCellRenderer *cell, GtkTreeModel *model,
                 GtkTreeIter *iter, gpointer steps)
{
  g_autoptr (GtkTreePath) path = gtk_tree_model_get_path (model, iter);

  gtk_cell_renderer_set_sensitive (cell,
                                   dt_steps_allows (steps, gtk_tree_path_get_indices (path)[0]));
}

static void
build_side (DtPage *page, Controls *controls)
{
  GtkWidget *buttons = g_object_new (GTK_TYPE_BOX, "spacing", 6, "homogeneous", TRUE, NULL);
  g_autoptr (GList) cells = NULL;
  GtkWidget *crop;

  controls->algorithm = dt_page_add_choice (page, page->sidebar, _ ("_Algorithm"), on_algorithm);
  for (int i = 0; dt_steps_get_algorithm (i); i++)
    dt_choice_append (controls->algorithm, _ (dt_steps_get_algorithm (i)->label));

  controls->metric = dt_page_add_choice (page, page->sidebar, _ ("_Metric"), on_metric);
  for (DtLabMetric metric = 0; metric < DT_LAB_N_METRICS; metric++)
    dt_choice_append (controls->metric, dt_lab_metric_label (metric));
  cells = gtk_cell_layout_get_cells (GTK_CELL_LAYOUT (controls->metric));
  gtk_cell_layout_set_cell_data_func (GTK_CELL_LAYOUT (controls->metric), cells->data,
                                      gray_out_metric, page->state, NULL);

  controls->pattern = dt_page_add_choice (page, page->sidebar, _ ("P_icture"), on_pattern);
  for (int i = 0; dt_pattern_get (i); i++)
    dt_choice_append (controls->pattern, _ (dt_pattern_get (i)->label));

  gtk_container_add (GTK_CONTAINER (page->sidebar), buttons);
  dt_page_add_button (page, buttons, _ ("Cl_ear"), on_clear, 0);
  crop = dt_page_add_button (page, buttons, _ ("From La_yer"), on_crop, 0);
  gtk_widget_set_tooltip_text (
    crop,
    _ ("Crop the selected layer around the middle of the selection, or else at its first feature"));

  controls->numbers = dt_page_add_choice (page, page->sidebar, _ ("_Numbers"), on_numbers);
  dt_choice_append (controls->numbers, _ ("Mask units, or squares"));
  dt_choice_append (controls->numbers, _ ("Pixels"));
  dt_choice_append (controls->numbers, _ ("Side by side"));
  controls->marks = dt_page_add_check (page, page->sidebar, _ ("Mark _wrong cells"), on_marks);

  controls->speed =
    dt_page_add_number (page, page->sidebar, _ ("Steps a sec_ond"), 1, 50, on_speed);
  controls->n_frames =
    dt_page_add_number (page, page->sidebar, _ ("Steps to sen_d"), 1, MAX_FRAMES, NULL);
  gtk_spin_button_set_value (GTK_SPIN_BUTTON (controls->speed), 3);
  gtk_spin_button_set_value (GTK_SPIN_BUTTON (controls->n_frames), 30);
  gtk_widget_set_tooltip_text (
    dt_page_add_button (page, page->sidebar, _ ("Send to GIMP as _Layers"), on_layers, 0),
    _ ("Make a new image with a layer for each step from this one on, ready to export as an "
       "animation"));
}

static void
build (DtPage *page)
{
  static const struct
  {
    const char *label;
    DtControlFunc func;
    int tag;
    guint key;
    GdkModifierType modifiers;
  } moves[] = {
    { N_ ("Start"), on_seek, 0, GDK_KEY_Home },
    { N_ ("Pass Back"), on_pass, -1, GDK_KEY_Page_Up, GDK_SHIFT_MASK },
    { N_ ("Step Back"), on_step, -1, GDK_KEY_Page_Up },
    { N_ ("Step"), on_step, 1, GDK_KEY_Page_Down },
    { N_ ("Pass"), on_pass, 1, GDK_KEY_Page_Down, GDK_SHIFT_MASK },
    { N_ ("End"), on_seek, G_MAXINT, GDK_KEY_End },
  };
  Controls *controls = page->controls;

  build_side (page, controls);

  controls->play = gtk_toggle_button_new_with_mnemonic (_ ("_Play"));
  dt_page_watch (page, controls->play, on_play, 0);
  dt_button_add_shortcut (controls->play, page->shortcuts, GDK_KEY_F5, 0);
  gtk_container_add (GTK_CONTAINER (page->bottom_bar), controls->play);

  for (gsize i = 0; i < G_N_ELEMENTS (moves); i++)
    dt_button_add_shortcut (
      dt_page_add_button (page, page->bottom_bar, _ (moves[i].label), moves[i].func, moves[i].tag),
      page->shortcuts, moves[i].key, moves[i].modifiers);

  controls->position = gtk_scale_new_with_range (GTK_ORIENTATION_HORIZONTAL, 0, 1, 1);
  gtk_scale_set_draw_value (GTK_SCALE (controls->position), FALSE);
  atk_object_set_name (gtk_widget_get_accessible (controls->position), _ ("Step"));
  dt_page_watch (page, controls->position, on_seek, 0);
  gtk_box_pack_start (GTK_BOX (page->bottom_bar), controls->position, TRUE, TRUE, 0);

  g_signal_connect_swapped (page->root, "unmap", G_CALLBACK (stop), page);
  g_signal_connect_swapped (page->root, "map", G_CALLBACK (dt_page_update), page);
}

static void
refresh (DtPage *page)
{
  const Controls *controls = page->controls;
  const DtSteps *steps = page->state;

  for (int i = 0; dt_steps_get_algorithm (i); i++)
    if (dt_steps_get_algorithm (i) == steps->algorithm)
      gtk_combo_box_set_active (GTK_COMBO_BOX (controls->algorithm), i);

  gtk_combo_box_set_active (GTK_COMBO_BOX (controls->metric), steps->metric);
  gtk_widget_set_sensitive (controls->metric, steps->metric != DT_LAB_EUCLIDEAN);
  gtk_combo_box_set_active (GTK_COMBO_BOX (controls->pattern), steps->pattern);
  gtk_combo_box_set_active (GTK_COMBO_BOX (controls->numbers), steps->numbers);
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (controls->marks), steps->marks_wrong);
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (controls->play), controls->timer != 0);
  gtk_range_set_range (GTK_RANGE (controls->position), 0, MAX (steps->n_steps, 1));
  gtk_range_set_value (GTK_RANGE (controls->position), steps->position);
}

static void
point (DtPage *page, DtPointerAction action, double x, double y)
{
  Controls *controls = page->controls;
  DtSteps *steps = page->state;
  DtPoint at;

  steps->cursor.x = DT_NOWHERE;
  if (!dt_steps_find_cell (steps, x, y, &at))
    return;

  if (action != DT_POINTER_DRAG)
    controls->drawing = action == DT_POINTER_PRESS && !steps->features[at.y][at.x];
  if (steps->features[at.y][at.x] != controls->drawing)
    dt_steps_set_feature (steps, at, controls->drawing);
}

static gboolean
press_key (DtPage *page, guint key, DtPoint arrow)
{
  DtSteps *steps = page->state;
  DtPoint at = steps->cursor;
  gboolean toggles = key == GDK_KEY_space || key == GDK_KEY_Return;

  if (!toggles && arrow.x == 0 && arrow.y == 0)
    return FALSE;

  if (at.x == DT_NOWHERE)
    steps->cursor = (DtPoint) { DT_STEPS_WIDTH / 2, DT_STEPS_HEIGHT / 2 };
  else if (toggles)
    dt_steps_set_feature (steps, at, !steps->features[at.y][at.x]);
  else
    steps->cursor = (DtPoint) { CLAMP (at.x + arrow.x, 0, DT_STEPS_WIDTH - 1),
                                CLAMP (at.y + arrow.y, 0, DT_STEPS_HEIGHT - 1) };

  return TRUE;
}

const DtLabView dt_steps_view = {
  .info = { "steps", N_ ("Step by Step") },
  .hint = N_ ("Click or drag to draw features, or use the arrow keys and Space. Page Down and Page "
              "Up take a step."),
  .new_state = (gpointer (*) (void)) dt_steps_new,
  .free_state = (GDestroyNotify) dt_steps_free,
  .draw = (DtSlideFunc) dt_steps_draw,
  .controls_size = sizeof (Controls),
  .build = build,
  .refresh = refresh,
  .point = point,
  .press_key = press_key,
};
