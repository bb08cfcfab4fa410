#include "call.h"

#include "plugins/common/rules.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <stdint.h>

char *
dt_call_get_output (const DtArguments *self, const char *input)
{
  g_autofree char *name = g_path_get_basename (input);
  char *dot = strrchr (name, '.');

  if (!self->output_is_folder)
    return self->format == DT_FORMAT_CSV ? NULL : g_strdup (self->output);

  if (dot && dot > name)
    *dot = '\0';
  return g_strconcat (self->output, name, ".", dt_file_format_get_ending (self->format), NULL);
}

/* If no second file is named, such a part is one of the input itself. */
static gboolean
chooses_other_part (const DtArguments *self)
{
  for (int axis = 0; axis < DT_N_AXES; axis++)
    if (self->parts[1].at[axis] > 0)
      return TRUE;

  return FALSE;
}

char *
dt_call_get_other (const DtArguments *self, const char *input)
{
  g_autofree char *name = g_path_get_basename (input);

  if (!self->other)
    return chooses_other_part (self) ? g_strdup (input) : NULL;

  return g_file_test (self->other, G_FILE_TEST_IS_DIR) ? g_build_filename (self->other, name, NULL)
                                                       : g_strdup (self->other);
}

static gboolean
choose_format (DtArguments *self, GError **error)
{
  const DtJob *job = self->job;
  const char *dot = self->output ? strrchr (self->output, '.') : NULL;

  self->output_is_folder = self->output && g_str_has_suffix (self->output, "/");
  if (!self->output && dt_job_makes_pixels (job))
    return dt_refuse (error, _ ("Name a file for the result, as in: -o result.tif"));

  if (!self->output)
    self->format = DT_FORMAT_CSV;
  else if (!self->output_is_folder)
    self->format = dot ? dt_file_format_find (dot + 1) : DT_FORMAT_NONE;
  else if (!self->format)
    self->format = !dt_job_makes_pixels (job)                           ? DT_FORMAT_CSV
                   : self->settings->destination == DT_DESTINATION_PATH ? DT_FORMAT_SVG
                                                                        : DT_FORMAT_TIFF;

  if (!self->format)
    return dt_refuse (
      error, _ ("The name after -o must end in .tif, .png, .csv or .svg, or in / for a folder."));
  if (!dt_job_makes_pixels (job) && self->format != DT_FORMAT_CSV)
    return dt_refuse (error, _ ("The job “%s” makes a table. Write it to a .csv file."), job->name);
  if (dt_job_makes_pixels (job) &&
      (self->format == DT_FORMAT_CSV || (self->format == DT_FORMAT_SVG && !job->trace)))
    return dt_refuse (error, _ ("The job “%s” makes pixels. Write them to a .tif or .png file."),
                      job->name);

  return self->inputs->len == 1 || self->output_is_folder || self->format == DT_FORMAT_CSV ||
         dt_refuse (error,
                    _ ("Several inputs need a folder for their results, as in: -o results/"));
}

static int
count_given_with_effect (const DtArguments *self)
{
  int n = 0;

  for (guint i = 0; i < self->given->len; i++)
    n += dt_setting_applies (self->given->pdata[i], self->job->settings, self->settings);

  return n;
}

/* A TIFF file gets plain distances and label numbers, unless the user has asked for something that
 * only a picture has, such as a palette. */
static void
prefer_numbers (DtArguments *self)
{
  for (const DtSetting *const *each = self->job->settings; *each; each++)
    {
      const DtSetting *setting = *each;
      const DtChoice *choice;
      int before, n_before = count_given_with_effect (self);

      if (setting->type != DT_SETTING_CHOICE || dt_arguments_have (self, setting->name) ||
          setting->offset == offsetof (DtSettings, reading.features) ||
          !((choice = dt_setting_choice_named (setting, "raw")) ||
            (choice = dt_setting_choice_named (setting, "labels"))))
        continue;

      before = DT_VALUE (int, self->settings, setting);
      DT_VALUE (int, self->settings, setting) = choice->number;
      if (!dt_setting_applies (setting, self->job->settings, self->settings) ||
          count_given_with_effect (self) < n_before)
        DT_VALUE (int, self->settings, setting) = before;
    }
}

/* Returns the same text for all the names of a file, or NULL if there is no such file. */
static char *
identify (const char *path)
{
  GStatBuf status;

  return path && g_stat (path, &status) == 0
           ? g_strdup_printf ("%ju:%ju", (uintmax_t) status.st_dev, (uintmax_t) status.st_ino)
           : NULL;
}

static void
add_identity (GHashTable *identities, const char *path)
{
  char *identity = identify (path);

  if (identity)
    g_hash_table_add (identities, identity);
}

static gboolean
check_not_read (GHashTable *inputs, const char *output, GError **error)
{
  g_autofree char *identity = identify (output);

  return !identity || !g_hash_table_contains (inputs, identity) ||
         dt_refuse (
           error,
           _ ("“%s” is an input, and would be replaced. Choose another name or folder after -o."),
           output);
}

/* Names that differ only in case are one file on many disks. */
static gboolean
check_outputs (const DtArguments *self, GError **error)
{
  g_autoptr (GHashTable) inputs = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) outputs = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  char **paths = (char **) self->inputs->pdata;

  for (guint i = 0; i < self->inputs->len; i++)
    {
      g_autofree char *other = dt_call_get_other (self, paths[i]);

      add_identity (inputs, paths[i]);
      add_identity (inputs, other);
    }

  for (guint i = 0; self->output_is_folder && i < self->inputs->len; i++)
    {
      g_autofree char *output = dt_call_get_output (self, paths[i]);
      g_autofree char *folded = g_ascii_strdown (output, -1);
      const char *rival = g_hash_table_lookup (outputs, folded);

      if (rival)
        return dt_refuse (error,
                          _ ("“%s” and “%s” would both be written to “%s”. Rename one, or run them "
                             "with different folders."),
                          rival, paths[i], output);
      if (!check_not_read (inputs, output, error))
        return FALSE;

      g_hash_table_insert (outputs, g_steal_pointer (&folded), paths[i]);
    }

  return check_not_read (inputs, self->output, error);
}

gboolean
dt_call_prepare (DtArguments *self, DtNotice *notice, GError **error)
{
  DtSettings *settings = self->settings;
  DtOptions options;

  if (self->inputs->len == 0)
    return dt_refuse (error, _ ("Name at least one TIFF or PNG file to work on."));
  if (!choose_format (self, error))
    return FALSE;

  if (self->format == DT_FORMAT_SVG)
    settings->destination = DT_DESTINATION_PATH;
  else if (!dt_arguments_have (self, "destination"))
    settings->destination = DT_DESTINATION_NEW_IMAGE;
  if (self->format == DT_FORMAT_TIFF)
    prefer_numbers (self);

  if (chooses_other_part (self))
    DT_VALUE (int, settings, dt_job_find_drawable_setting (self->job)) = 1;

  /* What a ready-made look sets is not the user's doing, and so gets no doubt. */
  dt_settings_doubt_unused (self->job->settings, settings, notice);
  dt_job_complete_settings (self->job, settings);
  self->has_file_column |=
    self->inputs->len > 1 && !(self->output_is_folder && self->format == DT_FORMAT_CSV);
  return dt_settings_to_options (settings, &options, error) && check_outputs (self, error);
}
