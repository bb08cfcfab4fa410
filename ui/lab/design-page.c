/* "Design a Mask": the controls. */

#include "drawing.h"
#include "page.h"

#include "plugins/common/catalog.h"
#include "ui/drawing.h"
#include "ui/saving.h"

#define MASK_SIZE 175

typedef struct
{
  GtkWidget *preset;
  GtkWidget *count;
  GtkWidget *weights[DT_MAX_WEIGHTS];
  GtkWidget *fit;
  GtkWidget *figure;
  GtkWidget *transform;
} Controls;

static void
on_preset (DtPage *page, double index)
{
  dt_design_set_weights (page->state, &dt_preset_get ((int) index)->weights);
}

/* New steps start at their best, in the kind of numbers that the mask has. */
static void
on_count (DtPage *page, double n)
{
  DtDesign *design = page->state;

  dt_design_optimize (design, (int) n,
                      dt_weights_are_whole (&design->typed) ? DT_FIT_WHOLE : DT_FIT_REAL);
}

static void
on_weight (DtPage *page, double value)
{
  const Controls *controls = page->controls;
  DtWeights weights = ((DtDesign *) page->state)->typed;

  for (int i = 0; i < weights.n; i++)
    weights.w[i] = gtk_spin_button_get_value (GTK_SPIN_BUTTON (controls->weights[i]));

  dt_design_set_weights (page->state, &weights);
}

static void
on_optimize (DtPage *page, double tag)
{
  const Controls *controls = page->controls;
  DtDesign *design = page->state;

  for (int i = 0; i < design->typed.n; i++)
    gtk_spin_button_update (GTK_SPIN_BUTTON (controls->weights[i]));

  dt_design_optimize (design, design->typed.n,
                      gtk_combo_box_get_active (GTK_COMBO_BOX (controls->fit)));
}

static void
on_figure (DtPage *page, double figure)
{
  dt_design_show_figure (page->state, (int) figure);
}

static void
on_keep (DtPage *page, double tag)
{
  dt_design_keep (page->state);
}

/* The lab cannot answer while GIMP runs the dialog, so it steps aside. */
static void
on_transform (DtPage *page, double tag)
{
  GtkWidget *window = gtk_widget_get_toplevel (page->root);
  const DtDesign *design = page->state;
  g_autoptr (GError) error = NULL;

  gtk_widget_hide (window);
  gdk_display_flush (gtk_widget_get_display (window));
  page->host->open_transform (page->host->data, &design->mask.weights, &error);
  gtk_widget_show (window);
  if (error)
    dt_show_error (page->root, error);
}

static gboolean
on_draw_mask (GtkWidget *widget, cairo_t *cr, const DtDesign *design)
{
  DtMask mask = dt_mask_from_weights (&design->mask.weights);

  dt_draw_mask (cr, widget, &mask, 1, MASK_SIZE);
  return TRUE;
}

static void
build (DtPage *page)
{
  static const char *const steps[DT_MAX_WEIGHTS] = { "_a  (1, 0)", "_b  (1, 1)", "c  (2, 1)",
                                                     "_d  (3, 1)", "_e  (3, 2)" };
  Controls *controls = page->controls;
  GtkWidget *mask = g_object_new (GTK_TYPE_DRAWING_AREA, "width-request", MASK_SIZE,
                                  "height-request", MASK_SIZE, "halign", GTK_ALIGN_CENTER, NULL);

  controls->preset = dt_page_add_choice (page, page->sidebar, _ ("_Preset"), on_preset);
  for (int i = 0; dt_preset_get (i); i++)
    dt_choice_append (controls->preset, _ (dt_preset_get (i)->label));

  controls->count =
    dt_page_add_number (page, page->sidebar, _ ("_Weights"), 2, DT_MAX_WEIGHTS, on_count);
  for (int i = 0; i < DT_MAX_WEIGHTS; i++)
    {
      controls->weights[i] =
        dt_page_add_number (page, page->sidebar, steps[i], 0, 4 * DT_MAX_FIRST_WEIGHT, on_weight);
      g_object_set (controls->weights[i], "digits", 6, "width-chars", 8, "max-width-chars", 8,
                    "tooltip-text", _ (dt_setting_weights.help), NULL);
    }

  controls->fit = dt_page_add_choice (page, page->sidebar, _ ("_Numbers to optimize"), NULL);
  dt_choice_append (controls->fit, _ ("Whole, with this a"));
  dt_choice_append (controls->fit, _ ("Real, with a = 1"));
  dt_choice_append (controls->fit, _ ("Real, all free"));
  gtk_combo_box_set_active (GTK_COMBO_BOX (controls->fit), DT_FIT_REAL);
  dt_page_add_button (page, page->sidebar, _ ("_Optimize"), on_optimize, 0);

  g_signal_connect (mask, "draw", G_CALLBACK (on_draw_mask), page->state);
  gtk_box_pack_end (GTK_BOX (page->sidebar), mask, FALSE, FALSE, 0);

  controls->figure = dt_page_add_choice (page, page->bottom_bar, _ ("Co_mpare with"), on_figure);
  g_object_set (gtk_widget_get_parent (controls->figure), "orientation", GTK_ORIENTATION_HORIZONTAL,
                "spacing", 6, NULL);
  gtk_widget_set_size_request (controls->figure, 240, -1);
  for (int i = 0; dt_design_figure_label (i); i++)
    dt_choice_append (controls->figure, dt_design_figure_label (i));

  dt_page_add_button (page, page->bottom_bar, _ ("Keep This Cu_rve"), on_keep, 0);
  controls->transform =
    dt_page_add_button (page, page->bottom_bar, _ ("_Use in Distance Transform…"), on_transform, 0);
  gtk_box_set_child_packing (GTK_BOX (page->bottom_bar), controls->transform, FALSE, FALSE, 0,
                             GTK_PACK_END);
}

static int
find_preset (const DtWeights *weights)
{
  g_autofree char *text = dt_weights_to_string (weights);

  for (int i = 0; dt_preset_get (i); i++)
    {
      g_autofree char *preset = dt_weights_to_string (&dt_preset_get (i)->weights);

      if (g_str_equal (text, preset))
        return i;
    }

  return -1;
}

static void
refresh (DtPage *page)
{
  const Controls *controls = page->controls;
  const DtDesign *design = page->state;
  const DtWeights *typed = &design->typed;

  /* A mask in pixels moves in small steps, even as it passes through whole numbers. */
  double step = dt_weights_are_whole (typed) && typed->w[0] > 1 ? 1 : 0.01;

  gtk_combo_box_set_active (GTK_COMBO_BOX (controls->preset), find_preset (typed));
  gtk_spin_button_set_value (GTK_SPIN_BUTTON (controls->count), typed->n);
  for (int i = 0; i < DT_MAX_WEIGHTS; i++)
    {
      gtk_widget_set_sensitive (gtk_widget_get_parent (controls->weights[i]), i < typed->n);
      gtk_spin_button_set_increments (GTK_SPIN_BUTTON (controls->weights[i]), step, 10 * step);
      gtk_spin_button_set_value (GTK_SPIN_BUTTON (controls->weights[i]),
                                 i < typed->n ? typed->w[i] : 0);
    }

  gtk_combo_box_set_active (GTK_COMBO_BOX (controls->figure), design->figure);
  gtk_widget_set_sensitive (controls->transform, !design->problem);
}

const DtLabView dt_design_view = {
  .info = { "design", N_ ("Design a Mask") },
  .new_state = (gpointer (*) (void)) dt_design_new,
  .free_state = (GDestroyNotify) dt_design_free,
  .draw = (DtSlideFunc) dt_design_draw,
  .controls_size = sizeof (Controls),
  .build = build,
  .refresh = refresh,
};
