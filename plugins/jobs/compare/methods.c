#include "methods.h"

#include "plugins/common/shared-settings.h"

#include "core/include/dt-work.h"

#include <glib/gi18n-lib.h>

#define UNSET (-1)

static const char *
get_word (const DtSetting *setting, int number, gboolean for_people)
{
  const DtChoice *choice = dt_setting_choice (setting, number);

  return for_people ? _ (choice->label) : choice->name;
}

/* Joins the parts that tell a method from the others, as names or as labels. A Euclidean method is
 * called after its algorithm, and any other after its metric. */
static char *
join_parts (const DtSettings *method, gboolean for_people)
{
  DtMetric metric = method->options.metric;
  gboolean by_algorithm = method->algorithm > 0 && metric == DT_METRIC_EUCLIDEAN;
  const char *algorithm = get_word (&dt_setting_algorithm, method->algorithm, for_people);
  const char *words[5] = { by_algorithm ? algorithm
                                        : get_word (&dt_setting_metric, metric, for_people) };
  int n = 1;

  if (metric == DT_METRIC_CUSTOM)
    words[n++] = method->weights;
  if (dt_settings_use_mask_size (method))
    words[n++] = get_word (&dt_setting_mask_size, method->options.mask_size, for_people);
  if (method->algorithm > 0 && !by_algorithm)
    words[n] = algorithm;

  return g_strjoinv (for_people ? ", " : ":", (char **) words);
}

char *
dt_method_describe (const DtSettings *method)
{
  return join_parts (method, TRUE);
}

char *
dt_method_get_name (const DtSettings *method)
{
  return join_parts (method, FALSE);
}

static gboolean
read_weights (const char *text, DtSettings *method, GError **error)
{
  g_autofree char *tidy = NULL;
  DtWeights weights;

  if (!dt_weights_parse (text, &weights, error))
    return FALSE;

  tidy = g_strdelimit (dt_weights_to_string (&weights), " ", '-');
  method->weights = g_intern_string (tidy);
  return TRUE;
}

static gboolean
refuse_part (const char *part, GError **error)
{
  return dt_refuse (error,
                    _ ("“%s” is no metric, algorithm, mask size or weights, or does not go with "
                       "the rest. Write methods like chamfer:3x3, sed-8 or custom:8-11."),
                    part);
}

/* The parts of a method may come in any order, but each kind only once. */
static gboolean
read_part (const char *part, int *metric, int *size, DtSettings *method, GError **error)
{
  const DtSetting *kinds[] = { &dt_setting_metric, &dt_setting_mask_size, &dt_setting_algorithm };
  int *numbers[] = { metric, size, &method->algorithm };

  for (gsize i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      const DtChoice *choice = dt_setting_choice_named (kinds[i], part);

      if (choice && *numbers[i] != UNSET)
        return refuse_part (part, error);
      if (choice)
        {
          *numbers[i] = choice->number;
          return TRUE;
        }
    }

  return method->weights || !(g_ascii_isdigit (part[0]) || part[0] == '(')
           ? refuse_part (part, error)
           : read_weights (part, method, error);
}

/* Without a metric, a method gets "custom" if it has weights, and else the first metric that its
 * algorithm computes. */
static gboolean
read_method (const char *text, DtSettings *method, GError **error)
{
  g_autofree char *lower = g_ascii_strdown (text, -1);
  g_auto (GStrv) parts = g_strsplit (lower, ":", -1);
  int metric = UNSET;
  int size = UNSET;

  method->algorithm = UNSET;
  method->weights = NULL;
  for (int i = 0; parts[i]; i++)
    if (!read_part (parts[i], &metric, &size, method, error))
      return FALSE;

  method->algorithm = MAX (method->algorithm, 0);
  if (metric == UNSET)
    metric = method->weights ? DT_METRIC_CUSTOM
                             : g_bit_nth_lsf (dt_algorithm_get (method->algorithm)->metrics, -1);
  method->options.metric = metric;
  method->options.mask_size = size == UNSET ? (int) dt_setting_mask_size.initial : size;

  return ((size == UNSET || dt_settings_use_mask_size (method)) &&
          (method->weights != NULL) == (metric == DT_METRIC_CUSTOM)) ||
         refuse_part (text, error);
}

/* Splits at commas, semicolons and spaces, but not within brackets. */
static GStrv
split_list (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autoptr (GString) marked = g_string_new (NULL);
  gboolean bracketed = FALSE;

  for (const char *at = valid; *at; at = g_utf8_next_char (at))
    {
      gunichar c = g_utf8_get_char (at);
      gboolean parts = c == ',' || c == ';' || c == '"' || g_unichar_isspace (c) ||
                       g_unichar_type (c) == G_UNICODE_FORMAT;

      bracketed = c == '(' || (bracketed && c != ')');
      g_string_append_unichar (marked, parts && !bracketed ? '\n' : c == 0xd7 /* × */ ? 'x' : c);
    }

  return g_strsplit (marked->str, "\n", -1);
}

GArray *
dt_methods_parse (const char *text, const DtSettings *settings, GError **error)
{
  g_autoptr (GArray) list = g_array_new (FALSE, FALSE, sizeof (DtSettings));
  g_auto (GStrv) words = split_list (text);

  for (char **word = words; *word; word++)
    {
      DtSettings method = *settings;
      DtOptions options;

      method.size = sizeof method;
      if (**word == '\0')
        continue;
      if (!read_method (*word, &method, error) ||
          !dt_settings_to_options (&method, &options, error))
        return NULL;

      g_array_append_val (list, method);
    }

  if (list->len > 0)
    return g_steal_pointer (&list);

  dt_refuse (error, _ ("The list of methods is empty. Name at least one, such as chamfer:3x3."));
  return NULL;
}

static void
add_each_size (GArray *list, int metric, int algorithm)
{
  DtSettings method = { sizeof method, .options.metric = metric, .algorithm = algorithm };

  for (const DtChoice *size = dt_setting_mask_size.choices; size->name; size++)
    {
      method.options.mask_size = size->number;
      g_array_append_val (list, method);
      if (!dt_settings_use_mask_size (&method))
        return;
    }
}

GArray *
dt_methods_list (void)
{
  GArray *list = g_array_new (FALSE, FALSE, sizeof (DtSettings));
  const DtAlgorithm *algorithm;

  for (int metric = 0; metric < DT_METRIC_CUSTOM; metric++)
    add_each_size (list, metric, 0);
  for (int i = 1; (algorithm = dt_algorithm_get (i)); i++)
    add_each_size (list, g_bit_nth_lsf (algorithm->metrics, -1), i);

  return list;
}
