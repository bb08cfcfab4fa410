/* A job makes pixels from pixels. Each is both a GEGL operation and a procedure. */

#pragma once

#include "pixels.h"
#include "settings.h"

typedef enum
{
  DT_CONTENT_LEVELS,  /* data from 0 to 1, stored with no tone curve applied */
  DT_CONTENT_NUMBERS, /* data of any size, which needs floating point */
  DT_CONTENT_COLORS,  /* colors of our own choosing, in 8-bit sRGB */
  DT_CONTENT_PIXELS,  /* the layer's own colors, or a mix with them */
} DtContent;

/* What a job will make, known before it runs. */
typedef struct
{
  GeglRectangle area;
  DtContent content;
  gboolean colored;      /* it has color even if the layer has none */
  gboolean needs_rgb;    /* and means nothing without */
  gboolean writes_alpha; /* else it is opaque */
  gboolean counts;       /* its numbers are labels, which must stay whole */
  gboolean trims;        /* what it leaves clear beyond the layer is not wanted */
  gsize bytes_per_pixel; /* of memory that the job needs, at least */
} DtPlan;

typedef struct
{
  const char *name;  /* after "distance:" and "plug-in-distance-" */
  const char *title; /* untranslated, like the next */
  const char *blurb;
  const char *menu_label; /* if the menu is to offer the operation, in GIMP's on-canvas dialog */
  const DtSetting *const *settings; /* in the order of the procedure's arguments */

  /* Fails if the settings make no sense together. */
  gboolean (*plan) (const DtSettings *settings, const GeglRectangle *area, DtPlan *plan,
                    GError **error);

  /* Fills the target, which has the plan's area and dt_plan_format(). Reports progress to
   * settings->options.control. */
  gboolean (*run) (const DtSource *source, const DtSettings *settings, const DtTarget *target,
                   GError **error);
} DtJob;

extern const DtJob dt_transform_job;
extern const DtJob dt_field_job;
extern const DtJob dt_outline_job;
extern const DtJob dt_bleed_job;

/* All jobs, and then NULL. */
extern const DtJob *const dt_jobs[];

/* Calls the job's own function, and checks the size of source and result. */
gboolean dt_job_plan (const DtJob *job, const DtSettings *settings, const GeglRectangle *area,
                      DtPlan *plan, GError **error);

/* The format in which a job writes for a layer of the format @stored. */
const Babl *dt_plan_format (const DtPlan *plan, const Babl *stored);

/* Refuses a @largest number that @format cannot hold, or cannot count up to if it is @whole. */
gboolean dt_format_check_range (const Babl *format, double largest, gboolean whole, GError **error);

/* Whether a job can tell only by running that dt_format_check_range() will pass. */
gboolean dt_plan_may_overflow (const DtPlan *plan, const Babl *format);
