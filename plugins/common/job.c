#include "job.h"

#include <glib/gi18n-lib.h>

char *
dt_menu_get_path (const char *submenu)
{
  /* GIMP sorts by path and label. A section keeps the main job before the submenus in any language.
   * In the C locale it would come last, but there the English label comes first by itself. */
  const char *section = g_utf8_collate ("[1]", "A") < 0 ? "[1]" : NULL;

  return g_strjoin ("/", "<Image>/Filters", _ ("Distance"), submenu ? _ (submenu) : section, NULL);
}

const DtSetting *
dt_job_find_drawable_setting (const DtJob *job)
{
  const DtSetting *const *setting = job->settings;

  while (*setting && (*setting)->type != DT_SETTING_DRAWABLE)
    setting++;

  return *setting;
}

gboolean
dt_job_has_operation (const DtJob *job)
{
  return dt_job_makes_pixels (job) && !job->needs_all_layers && !dt_job_find_drawable_setting (job);
}

void
dt_job_complete_settings (const DtJob *job, DtSettings *settings)
{
  if (job->complete)
    job->complete (settings);

  settings->is_volume = job->needs_all_layers ? job->reads_slices : settings->all_layers;
  settings->all_layers |= job->needs_all_layers;
  if (settings->all_layers)
    settings->destination = DT_DESTINATION_NEW_IMAGE;

  /* A job with a second drawable takes its sites from that. */
  settings->reading.wants_sites =
    settings->output == DT_OUTPUT_VORONOI && settings->painting.style != DT_STYLE_OFFSETS &&
    settings->options.sites != DT_SITES_PIXELS && !dt_job_find_drawable_setting (job);
}

DtSettings *
dt_job_read_settings (const DtJob *job, GObject *object)
{
  DtSettings *settings = dt_settings_new (job->settings, job->settings_size, object);

  dt_job_complete_settings (job, settings);
  return settings;
}

gboolean
dt_job_has_figures (const DtJob *job)
{
  return job->returns && job->returns->type != DT_COLUMN_NOTICE;
}
