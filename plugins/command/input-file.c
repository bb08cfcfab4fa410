#define _POSIX_C_SOURCE 200809L

#include "input-file.h"

#include "samples.h"

#include "core/include/dt-volume.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <unistd.h>

const char *const dt_axis_names[DT_N_AXES] = { "channel", "slice", "frame" };

void
dt_input_file_clear (DtInputFile *self)
{
  dt_image_file_clear (&self->file);
  if (self->stream)
    fclose (self->stream);
}

/* The first bytes tell the format, whatever the name ends in. */
static gboolean
read_head (DtInputFile *self, const char *path, GError **error)
{
  char start[4] = "";

  if (g_file_test (path, G_FILE_TEST_IS_DIR))
    return dt_refuse (error, _ ("This is a folder. Name its files, as in: masks/*.tif"));
  if (g_file_test (path, G_FILE_TEST_EXISTS) && !g_file_test (path, G_FILE_TEST_IS_REGULAR))
    return dt_refuse (error, _ ("This is a pipe or a device. Save the picture as a file first."));
  if (!(self->stream = g_fopen (path, "rb")) ||
      pread (fileno (self->stream), start, sizeof start, 0) < 0)
    return dt_refuse (error, _ ("The file cannot be read: %s."), g_strerror (errno));

  if (memcmp (start, "\x89PNG", 4) == 0)
    return dt_png_open (&self->file, self->stream, error);
  if (memcmp (start, "II", 2) == 0 || memcmp (start, "MM", 2) == 0)
    return dt_tiff_open (&self->file, self->stream, error);

  return dt_refuse (error, _ ("The file is neither TIFF nor PNG. Convert it to one of them."));
}

/* Pages that the description does not account for are slices, unless they could be anything else.
 */
static gboolean
count_pages (const DtDescription *description, int n_pages, int counts[DT_N_AXES], DtNotice *notice,
             GError **error)
{
  double n_described = (double) description->channels * description->slices * description->frames;
  gboolean agrees = n_described == n_pages;

  counts[DT_AXIS_CHANNEL] = agrees ? description->channels : 1;
  counts[DT_AXIS_SLICE] = agrees ? description->slices : n_pages;
  counts[DT_AXIS_FRAME] = agrees ? description->frames : 1;
  if (agrees || n_described == 1)
    return TRUE;

  dt_notice_add_doubt (notice, _ ("The file's description counts %.0f pages, but it has %d."),
                       n_described, n_pages);
  return n_pages == 1 || n_described == description->slices ||
         dt_refuse (error,
                    _ ("It is unclear which of the file's pages belong to which channel or "
                       "point in time. Save the ones that you need as a file of their own."));
}

static gboolean
check_choice (const DtFilePart *part, DtPageAxis axis, int count, gboolean takes_all,
              GError **error)
{
  static const char *const formats[] = {
    N_ ("The number of channels in the file is %d. Choose one with %s, counting from 1."),
    N_ ("The number of slices in the file is %d. Choose one with %s, counting from 1."),
    N_ ("The number of points in time in the file is %d. Choose one with %s, counting from 1."),
  };
  g_autofree char *option = g_strdup_printf ("--%s-%s", part->role, dt_axis_names[axis]);

  if (part->at[axis] ? part->at[axis] <= count : count == 1 || takes_all)
    return TRUE;
  if (axis == DT_AXIS_SLICE && part->offers_volume && !part->at[axis])
    return dt_refuse (error,
                      _ ("The number of slices in the file is %d. Measure them together with "
                         "--volume, or choose one with %s, counting from 1."),
                      count, option);

  return dt_refuse (error, _ (formats[axis]), count, option);
}

/* A file has its channels either as pages, or as the samples of a pixel. Those of an RGB picture
 * are read together, unless one is chosen. */
static gboolean
choose_part (DtInputFile *self, const DtDescription *description, const DtFilePart *part,
             gboolean all_slices, DtNotice *notice, GError **error)
{
  const DtImageFile *file = &self->file;
  gboolean is_picture = file->n_samples == file->n_colors + file->has_alpha;
  int counts[DT_N_AXES], step = 1;

  if (!count_pages (description, file->calibration.n_pages, counts, notice, error))
    return FALSE;
  if (all_slices && file->calibration.n_pages == 1 && description->slices > 1)
    return dt_refuse (error,
                      _ ("The file lists only its first slice, as ImageJ's files of over 4 GB "
                         "do. Save it as OME-TIFF."));
  if (counts[DT_AXIS_CHANNEL] > 1 && !is_picture)
    return dt_refuse (error,
                      _ ("The file has channels both as pages and within its pixels. Save the "
                         "one that you need as a file of its own."));

  self->sample = DT_ALL_SAMPLES;
  for (const char *letter = description->order; *letter; letter++)
    {
      DtPageAxis axis = *letter == 'C'   ? DT_AXIS_CHANNEL
                        : *letter == 'Z' ? DT_AXIS_SLICE
                                         : DT_AXIS_FRAME;
      gboolean of_samples = axis == DT_AXIS_CHANNEL && counts[axis] == 1;

      if (!check_choice (part, axis, of_samples ? file->n_samples : counts[axis],
                         of_samples ? is_picture : axis == DT_AXIS_SLICE && all_slices, error))
        return FALSE;

      if (of_samples)
        self->sample = part->at[axis] - 1;
      else if (part->at[axis])
        self->first_page += (part->at[axis] - 1) * step;
      if (axis == DT_AXIS_SLICE)
        self->page_step = step;
      step *= counts[axis];
    }

  self->input.depth = part->at[DT_AXIS_SLICE] ? 1 : counts[DT_AXIS_SLICE];
  return TRUE;
}

gboolean
dt_input_file_open (DtInputFile *self, const char *path, const DtFilePart *part,
                    gboolean all_slices, DtNotice *notice, GError **error)
{
  DtImageFile *file = &self->file;
  DtInput *input = &self->input;
  DtDescription description;

  if (!read_head (self, path, error))
    return FALSE;

  description = dt_calibration_find_size (&file->calibration).description;
  if (!choose_part (self, &description, part, all_slices, notice, error) ||
      !dt_volume_size_check (file->width, file->height, input->depth, error))
    return FALSE;

  if (file->shows_zero_as_white)
    dt_notice_add_decision (notice,
                            _ ("The file shows zero as white. It is read by its numbers, so "
                               "the low ones count as dark."));

  /* Channels and points in time have been dealt with. */
  file->calibration.n_pages = input->depth;
  input->area = (GeglRectangle) { 0, 0, (int) file->width, (int) file->height };
  input->format = dt_samples_get_format (file, self->sample);
  input->is_signed =
    !dt_format_is_float (input->format) &&
    (file->kind == DT_SAMPLE_SIGNED || (description.is_signed && file->bits == 16));

  /* Results are never indexed or premultiplied. */
  input->format = dt_format_with_type (input->format, NULL);
  input->layer_format = dt_format_with_alpha (input->format, NULL);
  return TRUE;
}

DtSource *
dt_input_file_read (DtInputFile *self, const GeglRectangle *area, GError **error)
{
  g_autoptr (DtSource) source = dt_source_new (area);

  source->is_signed = self->input.is_signed;
  for (int z = 0; z < self->input.depth; z++)
    {
      g_autoptr (GeglBuffer) buffer =
        dt_samples_read (&self->file, self->first_page + z * self->page_step, self->sample, error);

      if (!buffer)
        return NULL;

      dt_source_add_slice (source, &(DtSlice) { buffer, .bounds = self->input.area });
    }

  return g_steal_pointer (&source);
}
