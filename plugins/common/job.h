/* What a job is. A job declares its input, its settings and the kind of its result, and has one
 * function that computes the result. Its procedure, its operation, its dialog and its page of the
 * reference are all made from that. docs/architecture.md shows how to add one. */

#pragma once

#include "painter.h"
#include "run.h"
#include "table.h"

typedef enum
{
  DT_RESULT_RASTER, /* numbers, labels or vectors, which the painter turns into pixels */
  DT_RESULT_PIXELS, /* pixels that the job draws itself */
  DT_RESULT_TABLE,  /* a table, which the procedure returns as CSV */
  DT_RESULT_ROW,    /* one row, whose cells the procedure returns one by one */
} DtResultKind;

/* The submenus of Filters ▸ Distance. */
#define DT_MENU_EFFECTS N_ ("_Effects")
#define DT_MENU_DRAWING N_ ("_Drawing and Cutting")
#define DT_MENU_TEXTURES N_ ("_Game Textures")
#define DT_MENU_MEASURING N_ ("_Measuring")
#define DT_MENU_TEACHING N_ ("Te_aching")

/* Returns the path of a submenu, or for NULL that of the menu itself. Free it with g_free(). */
char *dt_menu_get_path (const char *submenu);

/* The texts are untranslated. */
typedef struct
{
  const char *name; /* it follows "plug-in-distance-" and "distance:" */
  const char *title;
  const char *blurb;
  const char *help;       /* for people who write scripts */
  const char *menu_label; /* NULL if the job is only for scripts */
  const char *submenu;    /* NULL for the menu itself */
  gboolean on_canvas;     /* the menu opens GIMP's on-canvas dialog, not ours */

  /* A second entry, which opens our dialog for what the on-canvas one cannot do; or NULL. */
  const char *second_label;
  const char *second_submenu;

  /* A job reads each selected drawable in turn, unless DtSettings.all_layers is on. This turns that
   * on for a job that has no setting for it. A job that also reads a second drawable has a setting
   * of the type DT_SETTING_DRAWABLE. */
  gboolean needs_all_layers;
  gboolean reads_slices; /* those layers are a volume, as they are for the setting `volume` */

  /* The result is colors for the line art that the job reads, and goes on a layer under that. The
   * job has the setting “update”, and its second drawable has the dabs. */
  gboolean goes_below;

  /* The second drawable is read whole, and its source's area says where it lies from the layer's
   * corner. Otherwise it is read over the layer's area. */
  gboolean other_keeps_area;

  const DtSetting *const *settings; /* in the order of the procedure's arguments */
  gsize settings_size;              /* of the job's own struct, or 0 if it has none */
  gsize bytes_per_pixel; /* the least working memory that it needs, beyond that for the shape */

  DtResultKind result;
  const DtColumn *columns; /* of a table or a row, unless the plan has others */

  /* Further return values, or NULL. They follow the pixels' `notice`, or the table, whose job lists
   * DT_RETURN_NOTICE here. A preview shows the figures that have a label, unless they are negative.
   * Script-Fu prints a warning for each path that is returned as none, so most jobs that make lines
   * leave theirs as the selected path. */
  const DtColumn *returns;

  /* Sets the settings that follow from others, as from a ready-made look. May be NULL. */
  void (*complete) (DtSettings *settings);

  /* Checks the settings, and corrects the plan that it is given. That starts with the area of the
   * input and, for a raster, with what the painter will make. May be NULL. */
  gboolean (*plan) (const DtSettings *settings, const DtInput *input, DtPlan *plan, GError **error);

  /* A job has the one of these that goes with its kind of result. The target has the plan's area
   * and format, and is the first of one for each of the plan's layers. For the
   * destination “selection”, `draw` writes coverage, and of a raster all numbers but 0 are
   * selected. */
  DtRaster *(*compute) (DtRun *run, GError **error);
  gboolean (*draw) (DtRun *run, const DtTarget *target, GError **error);
  gboolean (*tabulate) (DtRun *run, DtTable *table, GError **error);

  /* Runs in place of those if the plan's content is lines, as it is for the destination “path”. */
  gboolean (*trace) (DtRun *run, GError **error);

  /* Names the layer @z of a result that is made from all layers, given the names of those. Without
   * this function each layer is named after its slice. */
  char *(*name_layer) (const DtSettings *settings, const DtPlan *plan, char **slices, int z);
} DtJob;

/* clang-format off */
#define DT_RETURN_NOTICE { "notice", .type = DT_COLUMN_NOTICE }
/* clang-format on */

static inline gboolean
dt_job_makes_pixels (const DtJob *job)
{
  return job->result == DT_RESULT_RASTER || job->result == DT_RESULT_PIXELS;
}

/* Returns the setting for the job's second drawable, or NULL if it has none. */
const DtSetting *dt_job_find_drawable_setting (const DtJob *job);

/* Whether the job is a GEGL operation too. It is if it can make pixels from one layer alone. */
gboolean dt_job_has_operation (const DtJob *job);

/* Sets what the job has no setting for, such as the destination of one that reads all layers. */
void dt_job_complete_settings (const DtJob *job, DtSettings *settings);

/* Reads the job's settings as dt_settings_new() does, and completes them. */
DtSettings *dt_job_read_settings (const DtJob *job, GObject *object);

/* Whether the job returns figures or a path, besides its pixels or its table. */
gboolean dt_job_has_figures (const DtJob *job);
