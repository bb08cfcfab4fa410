/* A result that is rows of numbers and texts. */

#pragma once

#include <glib.h>

typedef enum
{
  DT_COLUMN_NUMBER,
  DT_COLUMN_WHOLE, /* a number without a fraction, such as a count or a coordinate */
  DT_COLUMN_TEXT,

  /* These are only for DtJob.returns. */
  DT_COLUMN_PATH, /* the path that the run's lines have become */
  DT_COLUMN_NOTICE,
} DtColumnType;

/* A list of columns ends in one without a name. Labels and help are untranslated. */
typedef struct
{
  const char *name;  /* in the CSV's head, or of the procedure's return value */
  const char *label; /* its heading in a dialog, or NULL if dialogs leave the column out */
  const char *help;
  DtColumnType type;
} DtColumn;

/* A number that is not known is NaN. */
typedef union
{
  double number;
  const char *text;
} DtCell;

typedef struct DtTable DtTable;

/* @columns must outlive the table. */
DtTable *dt_table_new (const DtColumn *columns);
void dt_table_free (DtTable *table);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtTable, dt_table_free)

const DtColumn *dt_table_get_columns (const DtTable *table);
int dt_table_count_rows (const DtTable *table);

/* Returns the index of the column that has a name, or −1. */
int dt_table_find_column (const DtTable *table, const char *name);

/* A row has a cell for each column. The table copies the texts. */
gboolean dt_table_add_row (DtTable *table, const DtCell *cells, GError **error);
void dt_table_set_row (DtTable *table, int row, const DtCell *cells);
const DtCell *dt_table_get_row (const DtTable *table, int row);

/* How a table is written as CSV. All zeros give the head and the rows, with decimal points. */
typedef struct
{
  gboolean has_decimal_comma; /* the fields are then separated by semicolons */
  const char *file;           /* if there is one, it fills a first column, "file" */
  gboolean has_tabs;          /* they separate the fields in any case */
} DtCsvStyle;

/* Writes the table as CSV (RFC 4180, with plain line feeds). A text that a spreadsheet would run as
 * a formula gets an apostrophe in front. Free the result with g_free(). */
char *dt_table_to_styled_csv (const DtTable *table, DtCsvStyle style, GError **error);

/* Writes CSV for programs, which is the same in every locale. */
static inline char *
dt_table_to_csv (const DtTable *table, GError **error)
{
  return dt_table_to_styled_csv (table, (DtCsvStyle) { 0 }, error);
}
