/* A sortable table of methods, which measures them one after another, off the main thread. */

#pragma once

#include "form.h"

#include "plugins/common/pixels.h"

typedef struct DtCompareTable DtCompareTable;

/* Calls @changed after each change of the selection or of the work that is left. */
DtCompareTable *dt_compare_table_new (const DtSource *source, void (*changed) (gpointer data),
                                      gpointer data);
void dt_compare_table_free (DtCompareTable *table);

GtkWidget *dt_compare_table_get_widget (DtCompareTable *table);

/* Shows these DtSettings, or none for NULL. Rows that stay the same keep their figures. */
void dt_compare_table_set_methods (DtCompareTable *table, const GArray *methods);

typedef struct
{
  gboolean busy;
  double progress;
  int n_measured;
  int n_held;                 /* rows that would take long, and wait for the next function */
  const char *failure;        /* the first, or NULL */
  const DtSettings *selected; /* or NULL */
} DtCompareStatus;

DtCompareStatus dt_compare_table_get_status (DtCompareTable *table);
void dt_compare_table_run_held (DtCompareTable *table);

/* The measured rows, in the order shown. Free it with g_free(). */
char *dt_compare_table_to_csv (DtCompareTable *table);
