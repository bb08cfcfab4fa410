/* The colors of a gradient, and their text, as in “red, #ffcc00 30%, #ffcc0000”. */

#pragma once

#include <gegl.h>

#define DT_MAX_STOPS 256

typedef struct
{
  double color[4]; /* R'G'B'A in sRGB */
  double place;    /* from 0 to 1, and never less than that of the stop before */
} DtStop;

typedef struct
{
  int n; /* at least 1 */
  DtStop stops[DT_MAX_STOPS];
} DtColorList;

/* Reads one color, which is a name or hexadecimal digits after a #. */
gboolean dt_color_parse (const char *text, double *color);

/* Colors without a place are spread evenly between those that have one. */
gboolean dt_color_list_parse (const char *text, DtColorList *list, GError **error);

/* Free the text with g_free(). */
char *dt_color_list_to_text (const DtColorList *list);

/* Writes the color at a @place. */
void dt_color_list_mix (const DtColorList *list, double place, double *color);

/* GIMP's on-canvas dialog cannot edit such a text with buttons. So an operation has further
 * properties for a short list: "color-count", and "color-N" and "place-N" for each N from 1. They
 * are used, and shown, as long as the text is the same as that in "colors-of-buttons". */
#define DT_N_COLOR_BUTTONS 6

/* Sets those properties of a filter's config, if they can hold the @text. */
void dt_color_buttons_write (GObject *config, const char *text);

/* Returns the interned text for those properties of an operation. */
const char *dt_color_buttons_read (GObject *operation);
