/* The part of a TIFF or PNG file that a job reads: one channel, and one slice or all of them. */

#pragma once

#include "image-file.h"

#include "plugins/common/source.h"

typedef enum
{
  DT_AXIS_CHANNEL,
  DT_AXIS_SLICE,
  DT_AXIS_FRAME,
  DT_N_AXES,
} DtPageAxis;

/* The options are --input-AXIS and --other-AXIS. */
extern const char *const dt_axis_names[DT_N_AXES];

typedef struct
{
  const char *role;       /* "input" or "other" */
  int at[DT_N_AXES];      /* each counts from 1, or is 0 if the user has not chosen */
  gboolean offers_volume; /* the job could take all slices */
} DtFilePart;

typedef struct
{
  FILE *stream;
  DtImageFile file;
  DtInput input;
  int sample;
  int first_page;
  int page_step;
} DtInputFile;

/* Reads only the head. A file is refused if it has several of what the job can take only one of,
 * and the user has not chosen. */
gboolean dt_input_file_open (DtInputFile *self, const char *path, const DtFilePart *part,
                             gboolean all_slices, DtNotice *notice, GError **error);
void dt_input_file_clear (DtInputFile *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (DtInputFile, dt_input_file_clear)

/* Reads the pixels, as a source for this @area. */
DtSource *dt_input_file_read (DtInputFile *self, const GeglRectangle *area, GError **error);
