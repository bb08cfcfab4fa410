#include "table-chart.h"

#include "bar-chart.h"
#include "drawing.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define CHART_HEIGHT 90
#define MAX_BINS 30

typedef struct
{
  GtkComboBoxText *menu;
  GtkWidget *bars;
  const DtTable *table;
  const DtColumn *listed; /* the columns that the menu was filled from */
  int selected;
} Chart;

/* Bins have round widths. */
static void
count_rows (const DtTable *table, int column, DtBars *bars)
{
  double low = INFINITY, high = -INFINITY;
  int n_rows = dt_table_count_rows (table);

  for (int row = 0; row < n_rows; row++)
    if (isfinite (dt_table_get_row (table, row)[column].number))
      {
        low = fmin (low, dt_table_get_row (table, row)[column].number);
        high = fmax (high, dt_table_get_row (table, row)[column].number);
      }
  if (low > high)
    return;

  bars->width = dt_find_round_step (high - low > 1e-6 * fabs (high) ? high - low
                                    : high != 0                     ? fabs (high)
                                                                    : 1,
                                    (int) CLAMP (3 * sqrt (n_rows), 10, MAX_BINS));
  if (dt_table_get_columns (table)[column].type == DT_COLUMN_WHOLE)
    bars->width = fmax (bars->width, 1);
  bars->start = floor (low / bars->width) * bars->width;
  bars->n = (int) ((high - bars->start) / bars->width) + 1;
  for (int row = 0; row < n_rows; row++)
    if (isfinite (dt_table_get_row (table, row)[column].number))
      bars->heights[(int) ((dt_table_get_row (table, row)[column].number - bars->start) /
                           bars->width)]++;
}

/* If there are too many rows, each bar has the mean of several. */
static void
follow_profile (const DtTable *table, int column, int selected, DtBars *bars)
{
  int from = dt_table_find_column (table, "from"), to = dt_table_find_column (table, "to");
  int first = MAX (selected, 0), last = first, counts[DT_MAX_BARS] = { 0 };
  double label = dt_table_get_row (table, first)->number, end;

  while (first > 0 && dt_table_get_row (table, first - 1)->number == label)
    first--;
  while (last + 1 < dt_table_count_rows (table) &&
         dt_table_get_row (table, last + 1)->number == label)
    last++;

  bars->start = dt_table_get_row (table, first)[from].number;
  bars->width = dt_table_get_row (table, first)[to].number - bars->start;
  end = dt_table_get_row (table, last)[to].number;
  bars->width *= ceil ((end - bars->start) / bars->width / (DT_MAX_BARS - 1));
  for (int row = first; row <= last; row++)
    {
      const DtCell *cells = dt_table_get_row (table, row);
      int i = (int) ((cells[from].number - bars->start) / bars->width + 1e-6);

      bars->heights[i] += cells[column].number;
      counts[i]++;
      bars->n = i + 1;
    }
  for (int i = 0; i < bars->n; i++)
    bars->heights[i] /= counts[i];
}

static gboolean
is_profile (const DtTable *table)
{
  return dt_table_find_column (table, "from") >= 0 && dt_table_find_column (table, "to") >= 0;
}

static void
update (Chart *self)
{
  const char *name = gtk_combo_box_get_active_id (GTK_COMBO_BOX (self->menu));
  int column = name && self->table && dt_table_count_rows (self->table) > 0
                 ? dt_table_find_column (self->table, name)
                 : -1;
  DtBars bars = { 0 };

  if (column >= 0 && is_profile (self->table))
    follow_profile (self->table, column, self->selected, &bars);
  else if (column >= 0)
    count_rows (self->table, column, &bars);

  dt_bar_chart_set (self->bars, &bars);
  g_debug ("Chart of %s with %d bars", name ? name : "nothing", bars.n);
}

/* The menu stays on its column, or else takes the most telling one. */
static void
fill_menu (Chart *self)
{
  GtkComboBox *menu = GTK_COMBO_BOX (self->menu);
  const char *const wishes[] = { gtk_combo_box_get_active_id (menu), "area", "volume", "length",
                                 "dice" };
  gboolean has_profile = is_profile (self->table);

  self->listed = dt_table_get_columns (self->table);
  gtk_combo_box_text_remove_all (self->menu);
  for (const DtColumn *column = self->listed; column->name; column++)
    if (column->label && column->type != DT_COLUMN_TEXT &&
        (!has_profile || column - self->listed > dt_table_find_column (self->table, "to")))
      gtk_combo_box_text_append (self->menu, column->name, _ (column->label));

  if (has_profile && gtk_combo_box_set_active_id (menu, "intensity-mean"))
    return;
  for (gsize i = 0; i < G_N_ELEMENTS (wishes); i++)
    if (wishes[i] && gtk_combo_box_set_active_id (menu, wishes[i]))
      return;

  gtk_combo_box_set_active (menu, 0);
}

GtkWidget *
dt_table_chart_new (DtForm *form)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 4);
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  Chart *self = g_memdup2 (
    &(Chart) { GTK_COMBO_BOX_TEXT (gtk_combo_box_text_new ()), dt_bar_chart_new (CHART_HEIGHT) },
    sizeof *self);
  GtkWidget *label =
    g_object_new (GTK_TYPE_LABEL, "label", _ ("Chart"), "mnemonic-widget", self->menu, NULL);

  g_object_set_data_full (G_OBJECT (box), "chart", self, g_free);
  g_signal_connect_swapped (self->menu, "changed", G_CALLBACK (update), self);
  dt_form_add_mnemonic (form, GTK_LABEL (label));
  gtk_container_add (GTK_CONTAINER (row), label);
  gtk_container_add (GTK_CONTAINER (row), GTK_WIDGET (self->menu));
  gtk_container_add (GTK_CONTAINER (box), row);
  gtk_container_add (GTK_CONTAINER (box), self->bars);
  return box;
}

void
dt_table_chart_show (GtkWidget *chart, const DtTable *table, int selected)
{
  Chart *self = g_object_get_data (G_OBJECT (chart), "chart");

  self->table = table;
  self->selected = selected;
  if (table && dt_table_get_columns (table) != self->listed)
    fill_menu (self);
  update (self);
}
