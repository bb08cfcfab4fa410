#include "arguments.h"

#include "plugins/jobs/jobs.h"
#include "plugins/common/color-list.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define OPTION(name, help, kind, member, ...)                                                      \
  &(const DtSetting) { name, NULL, help, DT_OWN (kind, DtArguments, member), __VA_ARGS__ }
#define PART(name, help, i, axis)                                                                  \
  OPTION (name, help, INT, parts[i].at[axis], .minimum = 1, .maximum = G_MAXINT)

#define OTHER_PART_HELP                                                                            \
  N_ ("The same for the second file. Without one, the input itself is read again")

/* clang-format off */
const DtSetting *const dt_command_options[] = {
  OPTION ("output-file", N_ ("Also -o. A file that ends in .tif, .png, .csv or .svg, or a folder "
          "with a final /, which gets a file for each input"), TEXT, output),
  OPTION ("output-format", N_ ("The format of the files in such a folder"), CHOICE, format,
          .choices = (const DtChoice[]) { { DT_FORMAT_TIFF, "tif" }, { DT_FORMAT_PNG, "png" },
                                          { DT_FORMAT_CSV, "csv" }, { DT_FORMAT_SVG, "svg" }, { 0 } }),
  OPTION ("png-bits", N_ ("The depth of scaled values in a PNG file. Without this it is 8 if the "
          "input has 8 bits, and else 16"), CHOICE, png_bits,
          .choices = (const DtChoice[]) { { 8, "8" }, { 16, "16" }, { 0 } }),
  PART ("input-channel", N_ ("The channel to read, from 1"), 0, DT_AXIS_CHANNEL),
  PART ("input-slice", N_ ("The slice or page to read, from 1"), 0, DT_AXIS_SLICE),
  PART ("input-frame", N_ ("The point in time to read, from 1"), 0, DT_AXIS_FRAME),
  PART ("other-channel", OTHER_PART_HELP, 1, DT_AXIS_CHANNEL),
  PART ("other-slice", OTHER_PART_HELP, 1, DT_AXIS_SLICE),
  PART ("other-frame", OTHER_PART_HELP, 1, DT_AXIS_FRAME),
  OPTION ("file-column", N_ ("Begin a table with the column “file” even for one input"), BOOLEAN,
          has_file_column),
  OPTION ("threads", N_ ("How many cores to use. Without this it is all of them"), INT, threads,
          .minimum = 1, .maximum = DT_MAX_WORKERS),
  OPTION ("quiet", N_ ("Print only doubts and errors, and not what was decided"), BOOLEAN, is_quiet),
  OPTION ("help", N_ ("Show this text"), BOOLEAN, wants_help),
  NULL,
};
/* clang-format on */

gboolean
dt_command_option_suits (const DtSetting *option, const DtJob *job)
{
  return !g_str_has_prefix (option->name, "other-") || dt_job_find_drawable_setting (job);
}

void
dt_arguments_clear (DtArguments *self)
{
  g_free (self->settings);
  g_clear_pointer (&self->given, g_ptr_array_unref);
  g_clear_pointer (&self->inputs, g_ptr_array_unref);
}

gboolean
dt_arguments_have (const DtArguments *self, const char *name)
{
  return g_ptr_array_find (self->given, dt_setting_find (self->job->settings, name), NULL);
}

/* A file has no selection and no layers. */
static gboolean
suits_files (const DtSetting *setting, int number)
{
  if (g_str_equal (setting->name, "destination"))
    return number == DT_DESTINATION_NEW_IMAGE || number == DT_DESTINATION_SELECTION ||
           number == DT_DESTINATION_PATH;

  return !g_str_equal (setting->name, "features") ||
         !dt_reading_uses_selection (&(DtReading) { number });
}

char *
dt_arguments_list_choices (const DtSetting *setting, const char *separator)
{
  GString *list = g_string_new (NULL);

  for (const DtChoice *choice = dt_setting_choices (setting); choice->name; choice++)
    if (suits_files (setting, choice->number))
      g_string_append_printf (list, "%s%s", list->len ? separator : "", choice->name);

  return g_string_free (list, FALSE);
}

static gboolean
read_choice (const DtSetting *setting, const char *text, int *number, GError **error)
{
  const DtChoice *choice = dt_setting_choice_named (setting, text);
  g_autofree char *list = dt_arguments_list_choices (setting, ", ");

  if (!choice || !suits_files (setting, choice->number))
    return dt_refuse (error, _ ("--%s cannot be “%s”. Choose one of: %s."), setting->name, text,
                      list);

  *number = choice->number;
  return TRUE;
}

static gboolean
read_number (const DtSetting *setting, const char *text, gpointer values, GError **error)
{
  gboolean is_whole = setting->type == DT_SETTING_INT;
  char *end;
  double number = g_ascii_strtod (text, &end);

  if (end == text || *end || !(number >= setting->minimum && number <= setting->maximum) ||
      (is_whole && number != floor (number)))
    return dt_refuse (error,
                      is_whole
                        ? _ ("--%s cannot be “%s”. It takes a whole number from %.10g to %.10g.")
                        : _ ("--%s cannot be “%s”. It takes a number from %.10g to %.10g, with a "
                             "decimal point."),
                      setting->name, text, setting->minimum, setting->maximum);

  if (is_whole)
    DT_VALUE (int, values, setting) = (int) number;
  else
    DT_VALUE (double, values, setting) = number;
  return TRUE;
}

static gboolean
is_truth (const char *text)
{
  return g_strcmp0 (text, "true") == 0 || g_strcmp0 (text, "false") == 0;
}

static gboolean
read_value (DtArguments *self, const DtSetting *setting, const char *text, gpointer values,
            GError **error)
{
  switch (setting->type)
    {
    case DT_SETTING_CHOICE:
      return read_choice (setting, text, &DT_VALUE (int, values, setting), error);
    case DT_SETTING_COLOR:
      return dt_color_parse (text, &DT_VALUE (double, values, setting)) ||
             dt_refuse (
               error, _ ("--%s cannot be “%s”. It takes a color, as in: red, #ffcc00, #ffcc0080."),
               setting->name, text);
    case DT_SETTING_TEXT:
      DT_VALUE (const char *, values, setting) = g_intern_string (text);
      return TRUE;
    case DT_SETTING_DRAWABLE:
      self->other = text;
      DT_VALUE (int, values, setting) = 1;
      return TRUE;
    case DT_SETTING_BOOLEAN:
      DT_VALUE (int, values, setting) = g_str_equal (text, "true");
      return is_truth (text) || dt_refuse (error, _ ("--%s cannot be “%s”. Choose one of: %s."),
                                           setting->name, text, "true, false");
    default:
      return read_number (setting, text, values, error);
    }
}

static gboolean
refuse_option (const DtJob *job, const char *word, GError **error)
{
  g_autoptr (GString) list = g_string_new ("-o");

  for (const DtSetting *const *setting = job->settings; *setting; setting++)
    g_string_append_printf (list, ", --%s", (*setting)->name);
  for (const DtSetting *const *option = dt_command_options; *option; option++)
    if (dt_command_option_suits (*option, job))
      g_string_append_printf (list, ", --%s", (*option)->name);

  return dt_refuse (error, _ ("The job “%s” has no option %s. It has: %s."), job->name, word,
                    list->str);
}

static const DtSetting *
find_option (const DtJob *job, const char *name)
{
  const DtSetting *own = dt_setting_find (dt_command_options, name);

  return own && dt_command_option_suits (own, job) ? own : dt_setting_find (job->settings, name);
}

/* Reads --NAME VALUE or --NAME=VALUE, and for a switch also --NAME or --no-NAME. Leaves @at on the
 * last word that it has used. */
static gboolean
read_option (DtArguments *self, char ***at, GError **error)
{
  const char *word = g_str_equal (**at, "-o")   ? "--output-file"
                     : g_str_equal (**at, "-h") ? "--help"
                                                : **at;
  const char *text = strchr (word, '=');
  g_autofree char *option = g_strndup (word, strcspn (word, "="));
  const DtSetting *setting =
    g_str_has_prefix (word, "--") ? find_option (self->job, option + 2) : NULL;
  const DtSetting *negated =
    g_str_has_prefix (word, "--no-") ? find_option (self->job, word + 5) : NULL;
  gboolean is_of_job;

  if (!setting && negated && negated->type == DT_SETTING_BOOLEAN)
    {
      setting = negated;
      text = "false";
    }
  else if (!setting)
    return refuse_option (self->job, option, error);
  else if (text)
    text++;
  else if (setting->type == DT_SETTING_BOOLEAN && !is_truth ((*at)[1]))
    text = "true";
  else if (!(text = *++*at))
    return dt_refuse (error, _ ("%s needs a value."), (*at)[-1]);

  is_of_job = setting == dt_setting_find (self->job->settings, setting->name);
  if (is_of_job)
    g_ptr_array_add (self->given, (gpointer) setting);
  return read_value (self, setting, text, is_of_job ? (gpointer) self->settings : self, error);
}

static gboolean
find_job (DtArguments *self, const char *name, GError **error)
{
  g_autoptr (GString) list = g_string_new (NULL);

  for (const DtJob *const *job = dt_jobs; *job; job++)
    g_string_append_printf (list, "%s%s", list->len ? ", " : "", (*job)->name);

  return (self->job = dt_jobs_find (name)) ||
         dt_refuse (error, _ ("There is no job “%s”. Choose one of: %s."), name, list->str);
}

gboolean
dt_arguments_parse (DtArguments *self, char **words, GError **error)
{
  gboolean takes_options = TRUE;

  *self = (DtArguments) {
    .given = g_ptr_array_new (),
    .inputs = g_ptr_array_new (),
    .parts = { { "input" }, { "other" } },
    .threads = (int) g_get_num_processors (),
  };
  if (!find_job (self, *words, error))
    return FALSE;

  self->settings = dt_job_read_settings (self->job, NULL);
  self->parts->offers_volume = dt_setting_find (self->job->settings, "volume") != NULL;
  for (char **at = words + 1; *at; at++)
    if (takes_options && g_str_equal (*at, "--"))
      takes_options = FALSE;
    else if (!takes_options || **at != '-')
      g_ptr_array_add (self->inputs, *at);
    else if (!read_option (self, &at, error))
      return FALSE;

  return TRUE;
}
