#include "record.h"

#include "core/metric/weights.h"

void
dt_record_clear (DtRecord *record)
{
  g_clear_pointer (&record->fault, g_free);
  g_clear_pointer (&record->faulty_key, g_free);
}

void
dt_record_refuse (DtRecord *record, const char *key, const char *format, ...)
{
  va_list arguments;

  if (record->fault)
    return;

  va_start (arguments, format);
  record->fault = g_strdup_vprintf (format, arguments);
  record->faulty_key = g_strdup (key);
  va_end (arguments);
}

void
dt_record_refuse_others (DtRecord *record)
{
  g_auto (GStrv) keys = g_key_file_get_keys (record->file, record->group, NULL, NULL);

  if (keys && keys[0])
    dt_record_refuse (record, keys[0],
                      _ ("The key “%s” has no meaning here. Correct or remove it."), keys[0]);
}

char *
dt_record_text (DtRecord *record, const char *key, const char *text)
{
  g_autoptr (GError) error = NULL;
  char *found;

  if (!record->reading && text)
    g_key_file_set_string (record->file, record->group, key, text);
  if (!record->reading || !g_key_file_has_key (record->file, record->group, key, NULL))
    return NULL;

  found = g_key_file_get_string (record->file, record->group, key, &error);
  g_key_file_remove_key (record->file, record->group, key, NULL);
  if (error)
    dt_record_refuse (record, key, "%s", error->message);

  return found ? g_strstrip (found) : NULL;
}

static double
read_number (DtRecord *record, const char *key, const char *text, gboolean is_whole, double minimum,
             double maximum)
{
  char *end;
  double value = g_ascii_strtod (text, &end);

  if (end > text && !*end && value >= minimum && value <= maximum &&
      (!is_whole || value == floor (value)))
    return value;

  dt_record_refuse (record, key,
                    is_whole
                      ? _ ("“%s” is not a whole number from %.10g to %.10g.")
                      : _ ("“%s” is not a number from %.10g to %.10g, written with a point."),
                    text, minimum, maximum);
  return minimum;
}

static double
record_number (DtRecord *record, const char *key, double value, gboolean is_whole, double minimum,
               double maximum)
{
  char number[G_ASCII_DTOSTR_BUF_SIZE];
  g_autofree char *text =
    dt_record_text (record, key, g_ascii_formatd (number, sizeof number, "%.10g", value));

  return text ? read_number (record, key, text, is_whole, minimum, maximum) : value;
}

int
dt_record_int (DtRecord *record, const char *key, int value, int minimum, int maximum)
{
  return (int) record_number (record, key, value, TRUE, minimum, maximum);
}

double
dt_record_real (DtRecord *record, const char *key, double value, double minimum, double maximum)
{
  return record_number (record, key, value, FALSE, minimum, maximum);
}

int
dt_record_choice (DtRecord *record, const char *key, int value, const char *const *names)
{
  g_autofree char *text = dt_record_text (record, key, value >= 0 ? names[value] : NULL);
  g_autofree char *list = NULL;

  if (!text)
    return value;

  for (int i = 0; names[i]; i++)
    if (g_ascii_strcasecmp (names[i], text) == 0)
      return i;

  list = g_strjoinv (", ", (char **) names);
  dt_record_refuse (record, key, _ ("“%s” is none of these: %s."), text, list);
  return value;
}

gboolean
dt_record_switch (DtRecord *record, const char *key, gboolean value)
{
  return dt_record_choice (record, key, value != FALSE, (const char *[]) { "false", "true", NULL });
}

int
dt_record_list (DtRecord *record, const char *key, int *values, int n, int room, int maximum)
{
  g_autofree char *text = dt_record_text (record, key, NULL);
  g_auto (GStrv) items = text ? g_strsplit_set (text, ";, ", -1) : NULL;

  if (!record->reading && n > 0)
    g_key_file_set_integer_list (record->file, record->group, key, values, n);
  if (!items)
    return n;

  n = 0;
  for (char **item = items; *item; item++)
    if (**item && n == room)
      dt_record_refuse (record, key, _ ("The list has more than %d numbers."), room);
    else if (**item)
      values[n++] = (int) read_number (record, key, *item, TRUE, 0, maximum);

  return n;
}

void
dt_record_weights (DtRecord *record, const char *key, DtWeights *weights)
{
  g_autofree char *written = weights->n > 0 ? dt_weights_to_string (weights) : NULL;
  g_autofree char *text = dt_record_text (record, key, written);
  g_autoptr (GError) error = NULL;
  DtWeights found;

  if (text && dt_weights_parse (text, &found, &error))
    *weights = found;
  else if (text)
    dt_record_refuse (record, key, "%s", error->message);
}

DtLabMetric
dt_record_metric (DtRecord *record, DtLabMetric metric, DtWeights *designed)
{
  static const char *const names[DT_LAB_N_METRICS + 1] = {
    "city-block", "chessboard",      "octagonal",      "3-4",         "5-7-11",      "euclidean",
    "2-3",        "quasi-euclidean", "12-17-27-38-43", "optimal-3x3", "optimal-5x5", "optimal-7x7",
    "designed"
  };

  metric = dt_record_choice (record, "metric", (int) metric, names);
  if (metric == DT_LAB_DESIGNED)
    dt_record_weights (record, "weights", designed);

  return metric;
}
