/* Flat Colors: what its dialog needs to know of the job. */

#pragma once

#include "plugins/common/job.h"

typedef struct
{
  DtSettings shared;
  int dabs;
  double close_gaps;
  int min_area;
  const char *dab_list;
  gboolean update;
} DtFlatsSettings;

typedef struct
{
  DtPoint at;    /* from the layer's corner */
  guint32 color; /* 0xRRGGBB */
} DtDab;

/* Reads the setting `dab-list` into an array of DtDab. */
GArray *dt_dabs_parse (const char *text, GError **error);
