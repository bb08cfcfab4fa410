/* Reads and writes weights as text, checks them, and says what they amount to.
 *
 * Any positive weights give a metric, which is the cost of the cheapest path. A step that costs
 * more than a path of other steps is simply never taken. But if a step is so cheap that it is
 * nearer than a pixel on its way, then shortest paths zigzag and leave the box between their ends.
 * No fixed number of passes finds those paths. */

#include "weights.h"

#define MIN_WEIGHT 1e-3
#define MAX_WEIGHT 1e6

/* This accepts an equality that was blurred by binary fractions or by rounding to nine digits. */
#define SLACK (1 + 1e-8)

const DtPoint dt_weight_steps[DT_MAX_WEIGHTS] = {
  { 1, 0 }, { 1, 1 }, { 2, 1 }, { 3, 1 }, { 3, 2 }
};

/* A mask is convex if no step costs more for its length than the steps on either side of it. Each
 * row says that left · weights ≤ right · weights. */
static const struct
{
  int min_count;
  int max_count;
  double left[DT_MAX_WEIGHTS];
  double right[DT_MAX_WEIGHTS];
} conditions[] = {
  { 2, 2, { 1 }, { 0, 1 } },                /* a ≤ b */
  { 2, 2, { 0, 1 }, { 2 } },                /* b ≤ 2a */
  { 3, 3, { 2 }, { 0, 0, 1 } },             /* 2a ≤ c */
  { 3, 3, { 0, 0, 1 }, { 1, 1 } },          /* c ≤ a + b */
  { 3, 4, { 0, 3 }, { 0, 0, 2 } },          /* 3b ≤ 2c */
  { 4, 5, { 3 }, { 0, 0, 0, 1 } },          /* 3a ≤ d */
  { 4, 5, { 0, 0, 0, 1 }, { 1, 0, 1 } },    /* d ≤ a + c */
  { 4, 4, { 0, 0, 2 }, { 0, 1, 0, 1 } },    /* 2c ≤ b + d */
  { 5, 5, { 0, 0, 3 }, { 0, 0, 0, 1, 1 } }, /* 3c ≤ d + e */
  { 5, 5, { 0, 0, 0, 0, 1 }, { 0, 1, 1 } }, /* e ≤ b + c */
  { 5, 5, { 0, 5 }, { 0, 0, 0, 0, 2 } },    /* 5b ≤ 2e */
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
dt_weights_are_convex (const DtWeights *weights)
{
  for (gsize c = 0; c < G_N_ELEMENTS (conditions); c++)
    {
      double left = 0;
      double right = 0;

      for (int i = 0; i < weights->n; i++)
        {
          left += conditions[c].left[i] * weights->w[i];
          right += conditions[c].right[i] * weights->w[i];
        }

      if (weights->n >= conditions[c].min_count && weights->n <= conditions[c].max_count &&
          !(left <= right * SLACK))
        return FALSE;
    }

  return TRUE;
}

/* Returns the least cost of a path to (@x, @y) that never turns back along an axis. */
static double
cheapest_path (const DtWeights *weights, int x, int y)
{
  double least = x == 0 && y == 0 ? 0 : INFINITY;

  for (int i = 0; i < MIN (weights->n, DT_MAX_WEIGHTS); i++)
    {
      DtPoint step = dt_weight_steps[i];

      if (step.x <= x && step.y <= y)
        least = fmin (least, weights->w[i] + cheapest_path (weights, x - step.x, y - step.y));
      if (step.x != step.y && step.y <= x && step.x <= y)
        least = fmin (least, weights->w[i] + cheapest_path (weights, x - step.y, y - step.x));
    }

  return least;
}

gboolean
dt_weights_take_step (const DtWeights *weights, int index)
{
  DtPoint step = dt_weight_steps[index];

  return weights->w[index] <= cheapest_path (weights, step.x, step.y) * SLACK;
}

gboolean
dt_weights_check (const DtWeights *weights, GError **error)
{
  if (!DT_REQUIRE (weights, error))
    return FALSE;
  if (weights->n < 2 || weights->n > DT_MAX_WEIGHTS)
    return refuse_count (weights->n, error);

  for (int i = 0; i < weights->n; i++)
    if (!(weights->w[i] >= MIN_WEIGHT && weights->w[i] <= MAX_WEIGHT) &&
        !(i > 0 && weights->w[i] == INFINITY))
      return dt_refuse (error, _ ("Weights must be positive, from 0.001 to 1000000; %c is %g."),
                        'a' + i, weights->w[i]);

  return TRUE;
}

/* Finds a @step that costs less than the way to a pixel just @before it. */
static gboolean
find_zigzag (const DtWeights *weights, DtPoint *step, DtPoint *before)
{
  for (int i = 1; i < weights->n; i++)
    for (int up = 0; up < 2; up++)
      {
        *step = dt_weight_steps[i];
        *before = (DtPoint) { step->x - up, step->y - !up };
        if (cheapest_path (weights, before->x, before->y) > weights->w[i] * SLACK)
          return TRUE;
      }

  return FALSE;
}

gboolean
dt_options_zigzag (const DtOptions *options)
{
  DtPoint step, before;

  return options->metric == DT_METRIC_CUSTOM && find_zigzag (&options->weights, &step, &before);
}

char *
dt_weights_explain (const DtWeights *weights)
{
  g_autoptr (GString) idle = g_string_new (NULL);
  g_autofree char *given = dt_weights_to_string (weights);
  g_autofree char *same = NULL;
  DtWeights used = *weights;
  DtPoint step, before;

  if (find_zigzag (weights, &step, &before))
    return g_strdup_printf (_ ("With the mask %s, the step (%d, %d) costs less than going straight "
                               "to (%d, %d), so shortest paths zigzag."),
                            given, step.x, step.y, before.x, before.y);

  used.n = 1;
  for (int i = 1; i < weights->n; i++)
    if (dt_weights_take_step (weights, i))
      used.n = i + 1;
    else
      {
        used.w[i] = cheapest_path (weights, dt_weight_steps[i].x, dt_weight_steps[i].y);
        g_string_append_printf (idle, "%s%c", idle->len > 0 ? ", " : "", 'a' + i);
      }

  if (idle->len == 0)
    return NULL;
  if (used.n == 1)
    return g_strdup_printf (_ ("The mask %s takes only straight steps, so it gives city block "
                               "distance."),
                            given);

  same = dt_weights_to_string (&used);
  return g_strdup_printf (_ ("The mask %s never uses %s, because other steps cost less. It amounts "
                             "to %s."),
                          given, idle->str, same);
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
  gboolean after_number = FALSE;
  gboolean separated = FALSE;

  if (strchr (text, '.'))
    return FALSE;

  for (const char *p = text; *p; p = g_utf8_next_char (p))
    if (is_separator (g_utf8_get_char (p)))
      separated |= after_number && !strchr (",()", *p);
    else if (separated)
      return TRUE;
    else
      after_number = TRUE;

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

/* Moves @text past @word if it starts with that, in either case. */
static gboolean
skip_word (const char **text, const char *word)
{
  gboolean found = g_ascii_strncasecmp (*text, word, strlen (word)) == 0;

  *text += found ? strlen (word) : 0;
  return found;
}

static gboolean
read_weight (const char **text, char mark, double *value)
{
  gboolean is_root;

  *value = INFINITY;
  if (skip_word (text, "infinity") || skip_word (text, "inf") || skip_word (text, "∞"))
    return TRUE;

  is_root = skip_word (text, "√") || skip_word (text, "sqrt");
  if (is_root)
    skip_word (text, "(");
  if (!read_number (text, mark, value))
    return FALSE;

  if (is_root)
    *value = sqrt (*value);
  return TRUE;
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

      if (after_number || !read_weight (&p, mark, &value))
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
