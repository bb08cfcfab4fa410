/* A job's result as a preview shows it. A scene is prepared for the whole layer, off the main
 * thread, and then drawn a view at a time. */

#pragma once

#include "view.h"

#include "plugins/common/result.h"

#include <cairo.h>

/* All that a scene is made from. It is reference-counted, and never changes. */
typedef struct
{
  const DtJob *job;
  DtSettings *settings;
  DtSource *source;
  DtSource *other; /* may be NULL */
  DtFeatureCache *cache;
  DtTask task;
  DtNotice notice; /* about the settings and the calibration */
} DtSubject;

/* Copies the settings and the notice of @parts, and takes references to the rest. */
DtSubject *dt_subject_new (const DtSubject *parts);
DtSubject *dt_subject_ref (DtSubject *subject);
void dt_subject_unref (DtSubject *subject);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtSubject, dt_subject_unref)

/* Returns a format with the tone curve under which GIMP will show the result. It is gray if the
 * destination can only show gray. */
const Babl *dt_subject_get_shown_format (const DtSubject *subject);

DtRun dt_subject_start_run (const DtSubject *subject, const DtControl *control);

typedef struct
{
  cairo_surface_t *colors; /* one row, from the minimum to the maximum, or NULL for no legend */
  double minimum;
  double maximum;
  char *unit;
} DtLegend;

typedef struct DtScene DtScene;

/* Each kind of scene begins with this struct. Only `draw` and `describe` may run at the same time.
 */
struct DtScene
{
  DtSubject *subject;
  int width;
  int height;
  int depth;          /* the number of slices or frames, between which the preview has a slider */
  const Babl *format; /* of the pixels that `draw` writes */
  gboolean is_result; /* they are mixed with the layer as the selection says, and may turn gray */

  char *summary; /* a line of figures, or NULL */
  DtNotice notice;
  DtLegend legend;
  DtPaper paper;
  DtLines lines;  /* they are drawn over the pixels */
  DtTable *table; /* of a job that makes one; drawing does not use it, so a dialog may steal it */

  gboolean (*draw) (DtScene *scene, const DtGrid *grid, guint8 *pixels, const DtControl *control,
                    GError **error);
  char *(*describe) (DtScene *scene, int x, int y, int slice); /* may be NULL */
  void (*clear) (DtScene *scene);
};

/* Runs off the main thread. @view is what will be drawn first. */
typedef DtScene *(*DtSceneFunc) (DtSubject *subject, const DtView *view, const DtControl *control,
                                 GError **error);

/* Allocates a scene of @size bytes that shows the subject's result, with its size and format. */
gpointer dt_scene_new (gsize size, DtSubject *subject);
DtScene *dt_scene_ref (DtScene *scene);
void dt_scene_unref (DtScene *scene);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtScene, dt_scene_unref)

/* Takes over a finished run's notice and lines. If the job returns figures, they become the
 * summary. */
void dt_scene_take_findings (DtScene *scene, DtRun *run);

/* Returns a surface with a pixel for each of the grid's, as GIMP would show them. */
cairo_surface_t *dt_scene_render (DtScene *scene, const DtGrid *grid, const DtControl *control,
                                  GError **error);

/* Converts pixels in the scene's format in the same way, but mixes them with nothing. */
cairo_surface_t *dt_scene_convert (const DtScene *scene, gconstpointer pixels, int width,
                                   int height);

/* Copies the pixels of a source that lie on a grid. */
void dt_grid_sample (const DtGrid *grid, const DtSource *source, const Babl *format,
                     guint8 *pixels);

/* These write a number, with about five digits, and a rough duration for people. Free the results
 * with g_free(). */
char *dt_format_number (double value);
char *dt_format_duration (double seconds);

/* Writes such a number with its @unit, which may be NULL. */
char *dt_format_length (double value, const char *unit);
