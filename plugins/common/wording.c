#include "wording.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  const DtSetting *const *list;
  const DtSetting
    *latest; /* the setting that was named last; a name after it is first of all a choice of it */
} Wording;

static const char *
find_choice_label (const DtSetting *setting, const char *name)
{
  const DtChoice *choice =
    setting && setting->type == DT_SETTING_CHOICE ? dt_setting_choice_named (setting, name) : NULL;

  return choice ? choice->label : NULL;
}

static const char *
find_label (Wording *self, const char *name)
{
  const DtSetting *setting = dt_setting_find (self->list, name);
  const char *label = find_choice_label (self->latest, name);

  if (!label && setting)
    label = (self->latest = setting)->label;
  for (int i = 0; !label && self->list[i]; i++)
    label = find_choice_label (self->list[i], name);

  return label;
}

static gboolean
replace_name (const GMatchInfo *match, GString *result, gpointer data)
{
  g_autofree char *quote = g_match_info_fetch (match, 1);
  g_autofree char *name = g_match_info_fetch (match, 2);
  const char *label = *quote || strchr (name, '-') ? find_label (data, name) : NULL;

  g_string_append (result, quote);
  if (label && !*quote)
    g_string_append_printf (result, _ ("“%s”"), _ (label));
  else
    g_string_append (result, label ? _ (label) : name);

  return FALSE;
}

char *
dt_wording_use_labels (const DtSetting *const *list, const char *message)
{
  g_autoptr (GRegex) names =
    g_regex_new ("([“„]|«\\h?|\\b)([a-z][a-z0-9]*(?:-[a-z0-9]+)*)\\b", 0, 0, NULL);

  return message ? g_regex_replace_eval (names, message, -1, 0, 0, replace_name,
                                         &(Wording) { list }, NULL)
                 : NULL;
}
