/* Files are not compressed: that is fastest, and every program reads them. A page is one strip,
 * because ImageJ misreads the lengths of two short ones. */

#include "picture.h"
#include "tiff-stream.h"

/* This leaves room for the directories below the 4 GiB that a classic TIFF file can have. */
#define LARGEST_CLASSIC 4e9

static void
describe_pixels (TIFF *tiff, const DtOutputPicture *picture)
{
  const Babl *format = picture->format;
  int n_samples = babl_format_get_n_components (format);

  TIFFSetField (tiff, TIFFTAG_IMAGEWIDTH, picture->result->area.width);
  TIFFSetField (tiff, TIFFTAG_IMAGELENGTH, picture->result->area.height);
  TIFFSetField (tiff, TIFFTAG_ROWSPERSTRIP, picture->result->area.height);
  TIFFSetField (tiff, TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG);
  TIFFSetField (tiff, TIFFTAG_SAMPLESPERPIXEL, n_samples);
  TIFFSetField (tiff, TIFFTAG_BITSPERSAMPLE,
                8 * babl_format_get_bytes_per_pixel (format) / n_samples);
  TIFFSetField (tiff, TIFFTAG_PHOTOMETRIC,
                n_samples > 2 ? PHOTOMETRIC_RGB : PHOTOMETRIC_MINISBLACK);
  TIFFSetField (tiff, TIFFTAG_SAMPLEFORMAT,
                dt_format_is_float (format) ? SAMPLEFORMAT_IEEEFP
                : picture->is_signed        ? SAMPLEFORMAT_INT
                                            : SAMPLEFORMAT_UINT);
  if (babl_format_has_alpha (format))
    TIFFSetField (tiff, TIFFTAG_EXTRASAMPLES, 1, &(guint16) { EXTRASAMPLE_UNASSALPHA });
}

static void
write_calibration (TIFF *tiff, const DtCalibration *calibration, gboolean is_first)
{
  static const int units[] = {
    [DT_PER_NOTHING] = RESUNIT_NONE,
    [DT_PER_INCH] = RESUNIT_INCH,
    [DT_PER_CENTIMETER] = RESUNIT_CENTIMETER,
  };

  TIFFSetField (tiff, TIFFTAG_XRESOLUTION, calibration->x > 0 ? calibration->x : 1);
  TIFFSetField (tiff, TIFFTAG_YRESOLUTION, calibration->x > 0 ? calibration->y : 1);
  TIFFSetField (tiff, TIFFTAG_RESOLUTIONUNIT, units[calibration->per]);
  if (is_first && calibration->description)
    TIFFSetField (tiff, TIFFTAG_IMAGEDESCRIPTION, calibration->description);
  if (is_first)
    dt_tiff_set_geo (tiff, &calibration->geo);
}

static gboolean
write_page (TIFF *tiff, const DtOutputPicture *picture, int z, GError **error)
{
  describe_pixels (tiff, picture);
  write_calibration (tiff, picture->calibration, z == 0);

  /* With room for the second page before the second directory, tifffile would look for it there. So
   * each directory goes before its pixels. */
  if (!TIFFCheckpointDirectory (tiff))
    return FALSE;

  for (int top = 0; top < picture->result->area.height; top += DT_PICTURE_BAND_ROWS)
    {
      int n_rows = dt_output_picture_fill (picture, z, top, error);

      if (n_rows == 0 ||
          TIFFWriteRawStrip (tiff, 0, picture->band, (tmsize_t) (n_rows * picture->stride)) < 0)
        return FALSE;
    }

  return TIFFWriteDirectory (tiff);
}

gboolean
dt_tiff_write (const DtOutputPicture *picture, const DtOutputFile *file, GError **error)
{
  const DtResult *result = picture->result;
  double size = (double) picture->stride * result->area.height * result->n_layers;
  g_autoptr (DtTiff) self = dt_tiff_new (file->stream, size > LARGEST_CLASSIC ? "w8" : "w");

  for (int z = 0; z < result->n_layers; z++)
    if (!self->tiff || !write_page (self->tiff, picture, z, error))
      return !*error && dt_output_file_refuse (file, NULL, error);

  return TRUE;
}
