/* What a job is. A job declares its input, its settings and the kind of its result, and has one
 * function that computes the result. Its procedure, its operation, its dialog and its page of the
 * reference are all made from that. docs/architecture.md shows how to add one. */

#pragma once

#include "painter.h"
#include "run.h"
#include "table.h"

/* A job that also reads a second drawable has a setting of the type DT_SETTING_DRAWABLE. */
typedef enum
{
  DT_INPUT_LAYER,      /* each selected drawable, one at a time */
  DT_INPUT_ALL_LAYERS, /* the image's layers as the slices of a volume; the result is a new image */
} DtInput;

typedef enum
{
  DT_RESULT_RASTER, /* numbers, labels or vectors, which the painter turns into pixels */
  DT_RESULT_PIXELS, /* pixels that the job draws itself */
  DT_RESULT_TABLE,  /* a table, which the procedure returns as CSV */
  DT_RESULT_ROW,    /* one row, whose cells the procedure returns one by one */
} DtResult;

/* The sections of the menu Filters ▸ Distance. GIMP sorts the entries by these names. It draws no
 * lines between a plug-in's sections, and puts on-canvas filters after all others. */
#define DT_MENU_MAIN "1-main"
#define DT_MENU_MEASURING "2-measuring"
#define DT_MENU_ARTISTS "3-artists"
#define DT_MENU_STUDY "4-study"

/* Returns the menu path of a section. Free it with g_free(). */
char *dt_menu_get_path (const char *section);

/* The texts are untranslated. */
typedef struct
{
  const char *name; /* it follows "plug-in-distance-" and "distance:" */
  const char *title;
  const char *blurb;
  const char *help;       /* for people who write scripts */
  const char *menu_label; /* NULL if the job is only for scripts */
  const char *menu_section;
  gboolean on_canvas;       /* the menu opens GIMP's on-canvas dialog, not ours */
  const char *dialog_label; /* of a second menu entry, which then opens ours; may be NULL */

  DtInput input;

  /* The second drawable is read whole, and its source's area says where it lies from the layer's
   * corner. Otherwise it is read over the layer's area. */
  gboolean other_keeps_area;

  const DtSetting *const *settings; /* in the order of the procedure's arguments */
  gsize settings_size;              /* of the job's own struct, or 0 if it has none */
  DtResult result;
  const DtColumn *columns; /* of a table or a row */

  /* Further return values, or NULL. They follow the pixels' `notice`, or the table. A preview shows
   * those that have a label, unless they are negative. Script-Fu prints a warning for each path
   * that is returned as none, so most jobs that make lines leave theirs as the selected path. */
  const DtColumn *returns;

  /* The procedure was released with one return value, and so cannot gain `notice`: Script-Fu hands
   * a single value over without a list, and scripts rely on that. */
  gboolean returns_one_value;

  /* Checks the settings, and corrects the plan that it is given. That starts with the area of the
   * input and, for a raster, with what the painter will make. May be NULL. */
  gboolean (*plan) (const DtSettings *settings, int depth, DtPlan *plan, GError **error);

  /* A job has the one of these that goes with its kind of result. The target has the plan's area
   * and dt_plan_format(), and is the first of one for each of the plan's layers. For the
   * destination “selection”, `draw` writes coverage, and of a raster all numbers but 0 are
   * selected. */
  DtRaster *(*compute) (DtRun *run, GError **error);
  gboolean (*draw) (DtRun *run, const DtTarget *target, GError **error);
  gboolean (*tabulate) (DtRun *run, DtTable *table, GError **error);

  /* Runs in place of those if the plan's content is lines, as it is for the destination “path”. */
  gboolean (*trace) (DtRun *run, GError **error);
} DtJob;

static inline gboolean
dt_job_makes_pixels (const DtJob *job)
{
  return job->result == DT_RESULT_RASTER || job->result == DT_RESULT_PIXELS;
}

/* Returns the setting for the job's second drawable, or NULL if it has none. */
const DtSetting *dt_job_find_drawable_setting (const DtJob *job);

/* Whether the job is a GEGL operation too. It is if it makes pixels from one layer alone. */
gboolean dt_job_has_operation (const DtJob *job);

/* Sets what the job has no setting for, such as the destination of one that reads all layers. */
void dt_job_complete_settings (const DtJob *job, DtSettings *settings);

/* Reads the job's settings as dt_settings_new() does, and completes them. */
DtSettings *dt_job_read_settings (const DtJob *job, GObject *object);

/* Checks the settings and the sizes for an input of this @area and @depth, and makes the plan. */
gboolean dt_job_plan (const DtJob *job, const DtSettings *settings, const GeglRectangle *area,
                      int depth, DtPlan *plan, GError **error);

/* Runs a job that makes pixels. There is a target for each of the plan's layers. */
gboolean dt_job_make_pixels (const DtJob *job, DtRun *run, const DtTarget *targets, GError **error);

/* Runs a job whose plan is for lines, and leaves them in the run. */
gboolean dt_job_make_lines (const DtJob *job, DtRun *run, GError **error);

/* Runs a job that makes a table or a row. */
DtTable *dt_job_make_table (const DtJob *job, DtRun *run, GError **error);
