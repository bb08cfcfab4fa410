/* Shows a DtTable. A click on a heading sorts by that column. */

#pragma once

#include "plugins/common/table.h"

#include <gtk/gtk.h>

#define DT_TYPE_TABLE_VIEW (dt_table_view_get_type ())
G_DECLARE_FINAL_TYPE (DtTableView, dt_table_view, DT, TABLE_VIEW, GtkTreeView)

/* Rows are always named by their index in the table, however they are sorted. */

/* Gives the text for a cell, or NULL for the usual one. The view frees it. */
typedef char *(*DtCellTextFunc) (int row, int column, gpointer data);

/* Gives the picture for a row, or NULL. The view does not take it over. */
typedef cairo_surface_t *(*DtRowPictureFunc) (int row, gpointer data);

/* @get_text may be NULL. @data goes to both kinds of function. */
DtTableView *dt_table_view_new (const DtColumn *columns, DtCellTextFunc get_text, gpointer data);

/* Adds a first column of pictures. @title is translated. */
void dt_table_view_add_pictures (DtTableView *view, const char *title, int width, int height,
                                 DtRowPictureFunc get_picture);

/* Takes @table over, and shows its columns. It may be NULL. */
void dt_table_view_set_table (DtTableView *view, DtTable *table);

gboolean dt_table_view_has_table (DtTableView *view);

/* Changes a row of the table, and sorts it in. */
void dt_table_view_set_row (DtTableView *view, int row, const DtCell *cells);

/* The row −1 stands for none. Selecting a row scrolls to it. */
int dt_table_view_get_selected (DtTableView *view);
void dt_table_view_select (DtTableView *view, int row);

/* Returns a new table with the rows in the order shown, but for those that have no known number. */
DtTable *dt_table_view_copy_table (DtTableView *view, GError **error);

/* Puts the view in a frame that scrolls, and returns that. */
GtkWidget *dt_table_view_make_frame (DtTableView *view, int width, int height);

/* Puts that table on the clipboard, with tabs between its fields. */
void dt_table_view_copy (DtTableView *view);

/* Asks the user for a file, and saves that table in it as CSV. */
void dt_table_view_export (DtTableView *view);
