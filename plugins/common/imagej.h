/* The description that ImageJ writes in a TIFF file, which GIMP loads as the image's comment. It
 * needs nothing but GLib. */

#pragma once

#include <glib.h>

#define DT_UNIT_NAME_SIZE 16

typedef struct
{
  /* The unit of length, in ASCII and with its usual symbol, such as "um". It is empty if there is
   * none, or if it is the pixel. The file's resolution counts pixels to this unit. */
  char unit[DT_UNIT_NAME_SIZE];
  gboolean has_odd_unit; /* a unit cannot be read, or the axes have different ones */
  double spacing;        /* from one slice to the next; 0 if it is missing or makes no sense */
  int channels;          /* these three are at least 1 */
  int slices;
  int frames;
} DtImageJ;

/* Returns FALSE if the text is not such a description. It need not be valid UTF-8. */
gboolean dt_imagej_parse (const char *text, gsize length, DtImageJ *description);

/* Returns how many millimeters a unit has, given its usual symbol, or 0 if it is unknown. */
double dt_unit_get_millimeters (const char *unit);
