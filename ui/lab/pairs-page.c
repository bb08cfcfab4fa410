/* "Order Errors": the controls. */

#include "drawing.h"
#include "page.h"

typedef struct
{
  GtkWidget *a;
  GtkWidget *b;
  GtkWidget *charted;
} Controls;

static void
on_a (DtPage *page, double a)
{
  DtPairs *pairs = page->state;

  dt_pairs_choose (pairs, (int) a, pairs->b);
}

static void
on_b (DtPage *page, double b)
{
  DtPairs *pairs = page->state;

  dt_pairs_choose (pairs, pairs->a, (int) b);
}

static void
on_charted (DtPage *page, double charted)
{
  ((DtPairs *) page->state)->charted = (DtCharted) charted;
}

static void
build (DtPage *page)
{
  Controls *controls = page->controls;

  controls->a = dt_page_add_number (page, page->side, _ ("Straight weight _a"), DT_PAIRS_LEAST_A,
                                    DT_PAIRS_MOST_A, on_a);
  controls->b = dt_page_add_number (page, page->side, _ ("Diagonal weight _b"), DT_PAIRS_LEAST_A,
                                    DT_PAIRS_MOST_B, on_b);
  controls->charted = dt_page_add_choice (page, page->side, _ ("C_hart"), on_charted);
  dt_choice_append (controls->charted, _ ("The lesser limit"));
  dt_choice_append (controls->charted, _ ("Type 1"));
  dt_choice_append (controls->charted, _ ("Type 2"));
}

static void
refresh (DtPage *page)
{
  const Controls *controls = page->controls;
  const DtPairs *pairs = page->state;

  gtk_spin_button_set_value (GTK_SPIN_BUTTON (controls->a), pairs->a);
  gtk_spin_button_set_value (GTK_SPIN_BUTTON (controls->b), pairs->b);
  gtk_combo_box_set_active (GTK_COMBO_BOX (controls->charted), pairs->charted);
}

static void
point (DtPage *page, DtPointerAction action, double x, double y)
{
  int a, b;

  if (dt_pairs_find (x, y, &a, &b))
    dt_pairs_choose (page->state, a, b);
}

static gboolean
press_key (DtPage *page, guint key, DtPoint arrow)
{
  DtPairs *pairs = page->state;

  dt_pairs_choose (pairs, pairs->a + arrow.x, pairs->b - arrow.y);
  return arrow.x != 0 || arrow.y != 0;
}

const DtLabView dt_pairs_view = {
  .info = { "order", N_ ("Order Errors") },
  .hint = N_ ("Click a pair in the chart, or move through it with the arrow keys."),
  .new_state = (gpointer (*) (void)) dt_pairs_new,
  .free_state = g_free,
  .draw = (DtSlideFunc) dt_pairs_draw,
  .controls_size = sizeof (Controls),
  .build = build,
  .refresh = refresh,
  .point = point,
  .press_key = press_key,
};
