/* Reads and writes weights as text, and checks that they make a metric. */

#include "core/base/base.h"

#define MIN_WEIGHT 1e-3
#define MAX_WEIGHT 1e6

/* A mask is a metric when its "circle" is convex. Then no step costs more than reaching the same
 * pixel with the steps on either side of it. Each row says that left · weights ≤ right ·
 * weights. */
static const struct
{
  int min_count;
  int max_count;
  const char *text;
  double left[DT_MAX_WEIGHTS];
  double right[DT_MAX_WEIGHTS];
} conditions[] = {
  { 2, 2, "a ≤ b", { 1 }, { 0, 1 } },
  { 2, 2, "b ≤ 2a", { 0, 1 }, { 2 } },
  { 3, 3, "2a ≤ c", { 2 }, { 0, 0, 1 } },
  { 3, 3, "c ≤ a + b", { 0, 0, 1 }, { 1, 1 } },
  { 3, 4, "3b ≤ 2c", { 0, 3 }, { 0, 0, 2 } },
  { 4, 5, "3a ≤ d", { 3 }, { 0, 0, 0, 1 } },
  { 4, 5, "d ≤ a + c", { 0, 0, 0, 1 }, { 1, 0, 1 } },
  { 4, 4, "2c ≤ b + d", { 0, 0, 2 }, { 0, 1, 0, 1 } },
  { 5, 5, "3c ≤ d + e", { 0, 0, 3 }, { 0, 0, 0, 1, 1 } },
  { 5, 5, "e ≤ b + c", { 0, 0, 0, 0, 1 }, { 0, 1, 1 } },
  { 5, 5, "5b ≤ 2e", { 0, 5 }, { 0, 0, 0, 0, 2 } },
};

gboolean
dt_weights_are_whole (const DtWeights *weights)
{
  for (int i = 0; i < MIN (weights->n, DT_MAX_WEIGHTS); i++)
    if (weights->w[i] != floor (weights->w[i]))
      return FALSE;

  return TRUE;
}

static gboolean
refuse_count (int n, GError **error)
{
  return dt_refuse (error, _ ("A mask has two to five weights, such as 5-7-11; %d were given."), n);
}

gboolean
dt_weights_check (const DtWeights *weights, GError **error)
{
  if (!DT_REQUIRE (weights, error))
    return FALSE;
  if (weights->n < 2 || weights->n > DT_MAX_WEIGHTS)
    return refuse_count (weights->n, error);

  for (int i = 0; i < weights->n; i++)
    if (!(weights->w[i] >= MIN_WEIGHT && weights->w[i] <= MAX_WEIGHT))
      return dt_refuse (error, _ ("Weights must be positive, from 0.001 to 1000000; %c is %g."),
                        'a' + i, weights->w[i]);

  for (gsize c = 0; c < G_N_ELEMENTS (conditions); c++)
    {
      double left = 0;
      double right = 0;

      if (weights->n < conditions[c].min_count || weights->n > conditions[c].max_count)
        continue;

      for (int i = 0; i < weights->n; i++)
        {
          left += conditions[c].left[i] * weights->w[i];
          right += conditions[c].right[i] * weights->w[i];
        }

      /* The slack accepts an equality that was blurred by binary fractions or by rounding to nine
       * digits. */
      if (left > right * (1 + 1e-8))
        return dt_refuse (error,
                          _ ("These weights make no metric: %s must hold, but %g is more than %g. "
                             "Weights near the steps’ true lengths do, such as 5-7-11."),
                          conditions[c].text, left, right);
    }

  return TRUE;
}

static gboolean
is_dash (gunichar c)
{
  return g_unichar_type (c) == G_UNICODE_DASH_PUNCTUATION || c == 0x2212;
}

static gboolean
is_separator (gunichar c)
{
  return g_unichar_isspace (c) || is_dash (c) || g_unichar_type (c) == G_UNICODE_FORMAT ||
         (c > 0 && c < 128 && strchr (",;:/()[]{}", (int) c));
}

/* A comma between digits is a decimal mark if something else separates the numbers and the text has
 * no point. So it is one in "1 1,35", but not in "3,4" or "1,1.35". */
static gboolean
has_decimal_commas (const char *text)
{
  const char *last_digit = NULL;

  if (strchr (text, '.'))
    return FALSE;

  for (const char *p = text; *p; p++)
    if (g_ascii_isdigit (*p))
      {
        if (last_digit && p > last_digit + 1 && !(p == last_digit + 2 && p[-1] == ','))
          return TRUE;
        last_digit = p;
      }

  return FALSE;
}

/* Reads a number with at most one decimal mark, and moves @text past it. */
static gboolean
read_number (const char **text, char mark, double *value)
{
  g_autoptr (GString) digits = g_string_new (NULL);
  const char *p = *text;
  int n_marks = 0;

  for (; g_ascii_isdigit (*p) || (*p == mark && g_ascii_isdigit (p[1])); p++)
    {
      n_marks += *p == mark;
      g_string_append_c (digits, *p == mark ? '.' : *p);
    }

  *text = p;
  *value = g_ascii_strtod (digits->str, NULL);
  return digits->len > 0 && n_marks <= 1;
}

gboolean
dt_weights_parse (const char *text, DtWeights *weights, GError **error)
{
  DtWeights parsed = { 0 };
  gboolean after_number = FALSE;
  double sign = 1;
  char mark;

  if (!DT_REQUIRE (weights, error))
    return FALSE;
  if (!text)
    text = "";
  if (!g_utf8_validate (text, -1, NULL))
    return dt_refuse (error, _ ("The weights are not valid UTF-8 text."));

  mark = has_decimal_commas (text) ? ',' : '.';
  for (const char *p = text; *p;)
    {
      gunichar c = g_utf8_get_char (p);
      double value;

      if (is_separator (c))
        {
          /* A dash that touches only the number after it is a minus sign. */
          sign = is_dash (c) && !after_number ? -1 : 1;
          after_number = FALSE;
          p = g_utf8_next_char (p);
          continue;
        }

      if (!read_number (&p, mark, &value))
        return dt_refuse (error,
                          _ ("The weights “%s” are not a list of numbers. Write them like 5-7-11 "
                             "or 1 1.3507."),
                          text);

      if (parsed.n < DT_MAX_WEIGHTS)
        parsed.w[parsed.n] = sign * value;
      parsed.n++;
      after_number = TRUE;
    }

  if (!dt_weights_check (&parsed, error))
    return FALSE;

  *weights = parsed;
  return TRUE;
}

char *
dt_weights_to_string (const DtWeights *weights)
{
  const char *separator = dt_weights_are_whole (weights) ? "-" : " ";
  GString *text = g_string_new (NULL);

  for (int i = 0; i < MIN (weights->n, DT_MAX_WEIGHTS); i++)
    {
      char number[G_ASCII_DTOSTR_BUF_SIZE];

      g_string_append (text, i > 0 ? separator : "");
      g_string_append (text, g_ascii_formatd (number, sizeof number, "%.9g", weights->w[i]));
    }

  return g_string_free (text, FALSE);
}
