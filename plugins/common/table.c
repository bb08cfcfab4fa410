#include "table.h"

#include "core/base/array.h"

struct DtTable
{
  const DtColumn *columns;
  int n_columns;
  DtArray rows;
  GStringChunk *texts; /* each different text once */
};

DtTable *
dt_table_new (const DtColumn *columns)
{
  DtTable *table = g_new0 (DtTable, 1);

  table->columns = columns;
  while (columns[table->n_columns].name)
    table->n_columns++;
  table->texts = g_string_chunk_new (1024);
  return table;
}

void
dt_table_free (DtTable *table)
{
  dt_array_clear (&table->rows);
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
  return (int) table->rows.n;
}

int
dt_table_find_column (const DtTable *table, const char *name)
{
  int i = table->n_columns - 1;

  while (i >= 0 && !g_str_equal (table->columns[i].name, name))
    i--;

  return i;
}

const DtCell *
dt_table_get_row (const DtTable *table, int row)
{
  return &dt_array_index (&table->rows, DtCell, (gsize) row * table->n_columns);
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

gboolean
dt_table_add_row (DtTable *table, const DtCell *cells, GError **error)
{
  if (!dt_array_append (&table->rows, cells, table->n_columns * sizeof *cells, error))
    return FALSE;

  dt_table_set_row (table, dt_table_count_rows (table) - 1, cells);
  return TRUE;
}

static void
append_text (GString *line, const char *text)
{
  char first = text[strspn (text, " ")];
  gboolean is_formula = first != '\0' && strchr ("=+-@\t\r\n", first);
  /* Spreadsheets in many languages split fields at semicolons or tabs. */
  gboolean quoted = is_formula || strpbrk (text, ",;\t\"\r\n");

  g_string_append (line, is_formula ? "\"'" : quoted ? "\"" : "");
  for (; *text; text++)
    {
      if (*text == '"')
        g_string_append_c (line, '"');
      g_string_append_c (line, *text);
    }
  g_string_append (line, quoted ? "\"" : "");
}

static void
append_cell (GString *line, DtColumnType type, DtCell cell, char point)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  if (type == DT_COLUMN_TEXT)
    append_text (line, cell.text);
  else if (!isnan (cell.number))
    {
      g_ascii_formatd (text, sizeof text, type == DT_COLUMN_WHOLE ? "%.0f" : "%.8g", cell.number);
      g_string_append (line, g_strdelimit (text, ".", point));
    }
}

char *
dt_table_to_styled_csv (const DtTable *table, DtCsvStyle style, GError **error)
{
  char separator = style.has_tabs ? '\t' : style.has_decimal_comma ? ';' : ',';
  g_autoptr (GString) line = g_string_new (NULL);
  g_auto (DtArray) csv = { 0 };

  /* Row −1 is the head. */
  for (int row = -1; row < dt_table_count_rows (table); row++)
    {
      g_string_truncate (line, 0);
      if (style.file)
        {
          append_text (line, row < 0 ? "file" : style.file);
          g_string_append_c (line, separator);
        }
      for (int i = 0; i < table->n_columns; i++)
        {
          if (row < 0)
            append_text (line, table->columns[i].name);
          else
            append_cell (line, table->columns[i].type, dt_table_get_row (table, row)[i],
                         style.has_decimal_comma ? ',' : '.');
          g_string_append_c (line, i + 1 < table->n_columns ? separator : '\n');
        }
      if (!dt_array_extend (&csv, line->str, line->len, 1, error))
        return NULL;
    }

  return dt_array_append (&csv, "", 1, error) ? g_steal_pointer (&csv.items) : NULL;
}
