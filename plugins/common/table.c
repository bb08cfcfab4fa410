#include "table.h"

#include <math.h>
#include <string.h>

struct DtTable
{
  const DtColumn *columns;
  int n_columns;
  GArray *rows;
  GStringChunk *texts;
};

DtTable *
dt_table_new (const DtColumn *columns)
{
  DtTable *table = g_new0 (DtTable, 1);

  table->columns = columns;
  while (columns[table->n_columns].name)
    table->n_columns++;
  table->rows = g_array_new (FALSE, FALSE, table->n_columns * sizeof (DtCell));
  table->texts = g_string_chunk_new (1024);
  return table;
}

void
dt_table_free (DtTable *table)
{
  g_array_unref (table->rows);
  g_string_chunk_free (table->texts);
  g_free (table);
}

const DtColumn *
dt_table_get_columns (const DtTable *table)
{
  return table->columns;
}

int
dt_table_count_rows (const DtTable *table)
{
  return (int) table->rows->len;
}

const DtCell *
dt_table_get_row (const DtTable *table, int row)
{
  return &g_array_index (table->rows, DtCell, (gsize) row * table->n_columns);
}

void
dt_table_set_row (DtTable *table, int row, const DtCell *cells)
{
  DtCell *stored = (DtCell *) dt_table_get_row (table, row);

  for (int i = 0; i < table->n_columns; i++)
    if (table->columns[i].type == DT_COLUMN_TEXT)
      stored[i].text = g_string_chunk_insert_const (table->texts, cells[i].text);
    else
      stored[i] = cells[i];
}

void
dt_table_add_row (DtTable *table, const DtCell *cells)
{
  g_array_set_size (table->rows, table->rows->len + 1);
  dt_table_set_row (table, dt_table_count_rows (table) - 1, cells);
}

static void
append_text (GString *csv, const char *text)
{
  char first = text[strspn (text, " ")];
  gboolean is_formula = first != '\0' && strchr ("=+-@\t\r\n", first);
  /* Spreadsheets in many languages split fields at semicolons or tabs. */
  gboolean quoted = is_formula || strpbrk (text, ",;\t\"\r\n");

  g_string_append (csv, is_formula ? "\"'" : quoted ? "\"" : "");
  for (; *text; text++)
    {
      if (*text == '"')
        g_string_append_c (csv, '"');
      g_string_append_c (csv, *text);
    }
  g_string_append (csv, quoted ? "\"" : "");
}

static void
append_cell (GString *csv, DtColumnType type, DtCell cell)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  if (type == DT_COLUMN_TEXT)
    append_text (csv, cell.text);
  else if (!isnan (cell.number))
    g_string_append (csv, g_ascii_formatd (text, sizeof text,
                                           type == DT_COLUMN_WHOLE ? "%.0f" : "%.8g", cell.number));
}

char *
dt_table_to_csv (const DtTable *table)
{
  GString *csv = g_string_new (NULL);

  /* Row −1 is the head. */
  for (int row = -1; row < dt_table_count_rows (table); row++)
    for (int i = 0; i < table->n_columns; i++)
      {
        if (row < 0)
          append_text (csv, table->columns[i].name);
        else
          append_cell (csv, table->columns[i].type, dt_table_get_row (table, row)[i]);
        g_string_append_c (csv, i + 1 < table->n_columns ? ',' : '\n');
      }

  return g_string_free (csv, FALSE);
}
