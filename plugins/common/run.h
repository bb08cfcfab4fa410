/* One run of a job: its settings, its inputs, its progress and what it has to tell the user. */

#pragma once

#include "reader/feature-map.h"

#include "core/contour/lines.h"
#include "target.h"

/* Keeps the features from one run to the next, for previews. Threads may share it. */
typedef struct DtFeatureCache DtFeatureCache;

DtFeatureCache *dt_feature_cache_new (void);
DtFeatureCache *dt_feature_cache_ref (DtFeatureCache *cache);
void dt_feature_cache_unref (DtFeatureCache *cache);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtFeatureCache, dt_feature_cache_unref)

#define DT_MAX_RETURNS 8

/* What lines are drawn on, which decides how colors under them can be seen. */
typedef enum
{
  DT_PAPER_CLEAR,
  DT_PAPER_LIGHT,
  DT_PAPER_DARK,
} DtPaper;

/* The caller fills in the first five members, and keeps what they point to. */
typedef struct
{
  const DtSettings *settings;
  DtSource *source;
  DtSource *other; /* the job's second drawable, or NULL; see DtJob.other_keeps_area */
  DtControl control;
  DtFeatureCache *cache; /* may be NULL */

  double done; /* the share of the work that dt_run_next_step() has handed out */
  DtNotice notice;
  double
    figures[DT_MAX_RETURNS]; /* the job sets one for each number in DtJob.returns, at its index */
  DtLines lines;             /* any that the job leaves here become a path */

  /* A preview may set this to an array of zeros. A job with a table can then give each pixel of the
   * source the row that is about it, counted from 1. */
  guint32 *rows;
  DtPaper paper; /* a job whose result goes below sets this */
} DtRun;

void dt_run_clear (DtRun *run);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (DtRun, dt_run_clear)

/* Returns the control for the next step of the work, which takes this @share of what is left. */
DtControl dt_run_next_step (DtRun *run, double share);

/* Finds the features of the run's `source` or `other`, as a step of that @share. What the reader
 * has to say goes in the run's notice. */
DtFeatureMap *dt_run_read_features (DtRun *run, DtSource *source, double share, GError **error);

/* The same for the coverage of `source`; see dt_feature_map_new_coverage(). @outside is what the
 * job takes to lie beyond the layer. */
DtFeatureMap *dt_run_read_coverage (DtRun *run, gboolean smooth, DtOutside outside, double share,
                                    GError **error);

/* Copies the layer as dt_source_copy() does, as a step of that @share. */
guint8 *dt_run_copy_source (DtRun *run, const Babl *format, double share, GError **error);

/* Calls dt_target_fill() as the run's last step. */
gboolean dt_run_fill (DtRun *run, const DtTarget *target, const DtMap *map, DtFillFunc func,
                      gpointer data, GError **error);

/* Makes the core's options for a step of that @share. */
gboolean dt_run_get_options (DtRun *run, double share, DtOptions *options, GError **error);
