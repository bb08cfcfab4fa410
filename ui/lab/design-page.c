/* These are the controls of "Design a Mask". */

#include "drawing.h"
#include "image-chooser.h"
#include "page.h"

#include "core/metric/weights.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/drawing.h"

#define MASK_SIZE 175

/* The controls of all weights but the first end at this value, which stands for infinity. */
#define ENDLESS (4 * DT_MAX_FIRST_WEIGHT)

typedef struct
{
  GtkWidget *preset;
  GtkWidget *count;
  GtkWidget *weights[DT_MAX_WEIGHTS];
  GtkWidget *fit;
  GtkWidget *mask_set;
  GtkWidget *mask_actions; /* These buttons work only if the mask has no problem. */
} Controls;

static void
on_preset (DtPage *page, double index)
{
  dt_design_set_weights (page->state, &dt_preset_get ((int) index)->weights);
}

/* A new number of weights gives the best such mask. Whole numbers stay whole. */
static void
on_count (DtPage *page, double n)
{
  DtDesign *design = page->state;

  dt_design_optimize (design, (int) n,
                      dt_weights_are_whole (&design->mask.weights) ? DT_FIT_WHOLE : DT_FIT_REAL);
}

static void
on_weight (DtPage *page, double value)
{
  const Controls *controls = page->controls;
  DtWeights weights = ((DtDesign *) page->state)->mask.weights;

  for (int i = 0; i < weights.n; i++)
    {
      double weight = gtk_spin_button_get_value (GTK_SPIN_BUTTON (controls->weights[i]));

      weights.w[i] = weight < ENDLESS ? MAX (weight, 0.001) : INFINITY;
    }

  dt_design_set_weights (page->state, &weights);
}

/* Reads a weight as all other places do, so that "inf" and "√2" work. */
static int
on_weight_input (GtkSpinButton *spin, double *value)
{
  g_autofree char *text = g_strconcat ("1 ", gtk_entry_get_text (GTK_ENTRY (spin)), NULL);
  DtWeights weights;

  *value = dt_weights_parse (text, &weights, NULL) && weights.n == 2
             ? MIN (weights.w[1], ENDLESS)
             : gtk_spin_button_get_value (spin);
  return TRUE;
}

static gboolean
on_weight_output (GtkSpinButton *spin)
{
  if (gtk_spin_button_get_value (spin) < ENDLESS)
    return dt_spin_button_show_briefly (spin, NULL);

  gtk_entry_set_text (GTK_ENTRY (spin), "∞");
  return TRUE;
}

static void
on_optimize (DtPage *page, double tag)
{
  const Controls *controls = page->controls;
  DtDesign *design = page->state;

  for (int i = 0; i < design->mask.weights.n; i++)
    gtk_spin_button_update (GTK_SPIN_BUTTON (controls->weights[i]));

  dt_design_optimize (design, design->mask.weights.n,
                      gtk_combo_box_get_active (GTK_COMBO_BOX (controls->fit)));
}

static void
on_mask_set (DtPage *page, double mask_set)
{
  dt_design_compare_with (page->state, (int) mask_set);
}

static void
on_keep (DtPage *page, double tag)
{
  dt_design_keep (page->state);
}

static void
on_use_in_steps (DtPage *page, double tag)
{
  page->lab->show_designed_mask (page->lab, &dt_steps_view);
}

static void
on_use_in_voronoi (DtPage *page, double tag)
{
  page->lab->show_designed_mask (page->lab, &dt_voronoi_view);
}

static void
on_use_in_transform (DtPage *page, double tag)
{
  GtkWidget *window = gtk_widget_get_toplevel (page->root);
  const DtDesignMask *mask = &((const DtDesign *) page->state)->mask;
  g_autofree char *question =
    g_strdup_printf (_ ("On which image do you want to use the mask %s? The filter measures the "
                        "selected layer, and puts its result in a new layer unless you choose "
                        "another destination."),
                     mask->name.text);
  g_autoptr (GError) error = NULL;
  GimpImage *image = dt_page_choose_image (page, question, TRUE, &error);

  /* The lab cannot respond while the filter runs, so its window is hidden for that time. */
  if (image)
    {
      gtk_widget_hide (window);
      gdk_display_flush (gtk_widget_get_display (window));
      page->lab->host->open_transform (image, &mask->weights, &error);
      gtk_widget_show (window);
    }
  dt_page_report (page, error);
}

static gboolean
on_draw_mask (GtkWidget *widget, cairo_t *cr, const DtPage *page)
{
  DtMask mask = dt_mask_from_weights (&((const DtDesign *) page->state)->mask.weights);

  dt_draw_mask (cr, widget, &mask, 1, MASK_SIZE);
  return TRUE;
}

static void
build_sidebar (DtPage *page, Controls *controls)
{
  static const char *const steps[DT_MAX_WEIGHTS] = { "_a  (1, 0)", "_b  (1, 1)", "c  (2, 1)",
                                                     "_d  (3, 1)", "_e  (3, 2)" };
  GtkWidget *mask = g_object_new (GTK_TYPE_DRAWING_AREA, "width-request", MASK_SIZE,
                                  "height-request", MASK_SIZE, "halign", GTK_ALIGN_CENTER, NULL);

  controls->preset = dt_page_add_choice (page, page->sidebar, _ ("_Preset"), on_preset);
  for (int i = 0; dt_preset_get (i); i++)
    dt_choice_append (controls->preset, _ (dt_preset_get (i)->label));

  controls->count =
    dt_page_add_number (page, page->sidebar, _ ("_Weights"), 2, DT_MAX_WEIGHTS, on_count);
  for (int i = 0; i < DT_MAX_WEIGHTS; i++)
    {
      controls->weights[i] = dt_page_add_number (page, page->sidebar, steps[i], 0,
                                                 i == 0 ? DT_MAX_FIRST_WEIGHT : ENDLESS, on_weight);
      g_signal_handlers_disconnect_by_func (controls->weights[i], dt_spin_button_show_briefly,
                                            NULL);
      g_signal_connect (controls->weights[i], "input", G_CALLBACK (on_weight_input), NULL);
      g_signal_connect (controls->weights[i], "output", G_CALLBACK (on_weight_output), NULL);
      g_object_set (controls->weights[i], "numeric", FALSE, "digits", 6, "width-chars", 8,
                    "max-width-chars", 8, "tooltip-text",
                    _ ("The cost of a step that goes this many pixels across and down. If all "
                       "weights are whole numbers, they are divided by a"),
                    NULL);
    }

  controls->fit = dt_page_add_choice (page, page->sidebar, _ ("_Numbers to optimize"), NULL);
  dt_choice_append (controls->fit, _ ("Whole, with this a"));
  dt_choice_append (controls->fit, _ ("Real, with a = 1"));
  dt_choice_append (controls->fit, _ ("Real, all free"));
  gtk_combo_box_set_active (GTK_COMBO_BOX (controls->fit), DT_FIT_REAL);
  dt_page_add_button (page, page->sidebar, _ ("_Optimize"), on_optimize, 0);

  g_signal_connect (mask, "draw", G_CALLBACK (on_draw_mask), page);
  gtk_box_pack_end (GTK_BOX (page->sidebar), mask, FALSE, FALSE, 0);
}

static void
build (DtPage *page)
{
  Controls *controls = page->controls;
  GtkWidget *actions = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);

  build_sidebar (page, controls);
  controls->mask_set =
    dt_page_add_choice (page, page->bottom_bar, _ ("Co_mpare with"), on_mask_set);
  g_object_set (gtk_widget_get_parent (controls->mask_set), "orientation",
                GTK_ORIENTATION_HORIZONTAL, "spacing", 6, NULL);
  gtk_widget_set_size_request (controls->mask_set, 200, -1);
  for (int i = 0; dt_design_get_mask_set_label (i); i++)
    dt_choice_append (controls->mask_set, dt_design_get_mask_set_label (i));

  controls->mask_actions = actions;
  gtk_box_pack_start (GTK_BOX (page->bottom_bar), actions, TRUE, TRUE, 0);
  dt_page_add_button (page, actions, _ ("Keep This Cu_rve"), on_keep, 0);
  gtk_container_add (GTK_CONTAINER (actions), g_object_new (GTK_TYPE_BOX, "hexpand", TRUE, NULL));
  dt_page_add_button (page, actions, _ ("Use in S_teps"), on_use_in_steps, 0);
  dt_page_add_button (page, actions, _ ("Use in _Voronoi"), on_use_in_voronoi, 0);
  dt_page_add_button (page, actions, _ ("_Use in Distance Transform…"), on_use_in_transform, 0);
}

static void
refresh (DtPage *page)
{
  const Controls *controls = page->controls;
  const DtDesign *design = page->state;
  const DtWeights *weights = &design->mask.weights;

  /* With a = 1 the weights are lengths in pixels, so they change in small steps even when they are
   * whole. */
  double step = dt_weights_are_whole (weights) && weights->w[0] > 1 ? 1 : 0.01;

  gtk_combo_box_set_active (GTK_COMBO_BOX (controls->preset), dt_design_find_preset (design));
  gtk_spin_button_set_value (GTK_SPIN_BUTTON (controls->count), weights->n);
  for (int i = 0; i < DT_MAX_WEIGHTS; i++)
    {
      gtk_widget_set_sensitive (gtk_widget_get_parent (controls->weights[i]), i < weights->n);
      gtk_spin_button_set_increments (GTK_SPIN_BUTTON (controls->weights[i]), step, 10 * step);
      gtk_spin_button_set_value (GTK_SPIN_BUTTON (controls->weights[i]),
                                 i < weights->n ? weights->w[i] : 0);
    }

  gtk_combo_box_set_active (GTK_COMBO_BOX (controls->mask_set), design->mask_set);
  gtk_widget_set_sensitive (controls->mask_actions, !design->problem);
  if (!design->problem)
    page->lab->designed_mask = *weights;
}

/* These keys let a presenter change the mask in full screen, where the controls are hidden. */
static gboolean
press_key (DtPage *page, guint key, DtPoint arrow)
{
  GtkSpinButton *b = GTK_SPIN_BUTTON (((const Controls *) page->controls)->weights[1]);
  int direction = dt_key_get_page_direction (key);
  int preset = MAX (dt_design_find_preset (page->state) + direction, 0);

  if (arrow.y != 0)
    gtk_spin_button_set_value (
      b, gtk_spin_button_get_value (b) -
           arrow.y * gtk_adjustment_get_step_increment (gtk_spin_button_get_adjustment (b)));
  else if (direction != 0 && dt_preset_get (preset))
    on_preset (page, preset);

  return arrow.y != 0 || direction != 0;
}

const DtLabView dt_design_view = {
  .info = { "design", N_ ("Design a Mask") },
  .new_state = (gpointer (*) (void)) dt_design_new,
  .free_state = (GDestroyNotify) dt_design_free,
  .draw = (DtSlideFunc) dt_design_draw,
  .record = (DtRecordFunc) dt_design_record,
  .controls_size = sizeof (Controls),
  .build = build,
  .refresh = refresh,
  .press_key = press_key,
};
