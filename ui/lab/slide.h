/* Every view of the lab is drawn on a slide of one size, which is then scaled to the window or to
 * a file. A heading lies above the view, and a sentence of explanation below. */

#pragma once

#include "core/include/dt.h"
#include "plugins/common/palette.h"

#include <cairo.h>
#include <glib/gi18n-lib.h>
#include <math.h>

#define DT_SLIDE_WIDTH 1000
#define DT_SLIDE_HEIGHT 600
#define DT_SLIDE_MARGIN 20
#define DT_SLIDE_TOP 60 /* of the room between heading and sentence */
#define DT_SLIDE_BOTTOM 526

/* Sizes of type. */
#define DT_FONT_LARGE 24
#define DT_FONT_PLAIN 18
#define DT_FONT_SMALL 15

/* From DT_INK_BLUE on they follow Okabe and Ito, and differ to any eye. */
typedef enum
{
  DT_INK_PAPER,
  DT_INK_TEXT,
  DT_INK_FAINT,
  DT_INK_RULE,
  DT_INK_BLUE,
  DT_INK_ORANGE,
  DT_INK_GREEN,
  DT_INK_PURPLE,
  DT_INK_YELLOW,
  DT_N_INKS
} DtInk;

typedef struct
{
  cairo_t *cr;
  gboolean dark;
} DtSlide;

typedef struct
{
  double x;
  double y;
  double width;
  double height;
} DtBox;

typedef struct
{
  double size;
  DtInk ink;
  double align; /* 0 puts the text's left end at x, 1 its right end */
  gboolean bold;
  double max_width; /* if not 0, wider text is made smaller */
} DtTextStyle;

typedef void (*DtSlideFunc) (const DtSlide *slide, gconstpointer state);

/* Paints the paper, and has @draw fill the slide at the origin of @cr. */
void dt_slide_draw (cairo_t *cr, gboolean dark, DtSlideFunc draw, gconstpointer state);

void dt_slide_set_ink (const DtSlide *slide, DtInk ink, double opacity);
void dt_slide_set_color (const DtSlide *slide, DtColor color);

/* Writes one line, with its middle at the height @y. */
void dt_slide_text (const DtSlide *slide, DtTextStyle style, double x, double y, const char *format,
                    ...) G_GNUC_PRINTF (5, 6);

/* Writes wrapped text from the top of a box, smaller if it would not fit. */
void dt_slide_paragraph (const DtSlide *slide, DtTextStyle style, DtBox box, const char *format,
                         ...) G_GNUC_PRINTF (4, 5);

void dt_slide_heading (const DtSlide *slide, const char *left, const char *right);
void dt_slide_caption (const DtSlide *slide, DtInk ink, const char *text);

/* Strokes the current path. @dashes picks a pattern; 0 is solid. */
void dt_slide_stroke (const DtSlide *slide, DtInk ink, double width, int dashes);

void dt_slide_fill_box (const DtSlide *slide, DtBox box, DtInk ink, double opacity);
void dt_slide_frame_box (const DtSlide *slide, DtBox box, DtInk ink, double width);
void dt_slide_dot (const DtSlide *slide, double x, double y, double radius, DtInk ink);
void dt_slide_arrow (const DtSlide *slide, double x, double y, double to_x, double to_y, DtInk ink,
                     double width);

/* Fills a box with @width × @height square pixels. */
void dt_slide_pixels (const DtSlide *slide, DtBox box, const DtColor *colors, int width,
                      int height);

/* A whole number as it is, infinity as its sign, and others with @decimals places. */
typedef struct
{
  char text[32];
} DtNumberText;

DtNumberText dt_number_text (double value, int decimals);

/* The cell (@x, @y) of a box that is cut into @columns × @rows. */
static inline DtBox
dt_box_cell (DtBox box, int columns, int rows, int x, int y)
{
  return (DtBox) { box.x + box.width * x / columns, box.y + box.height * y / rows,
                   box.width / columns, box.height / rows };
}

/* The reverse. Returns FALSE if the point (@x, @y) lies outside. */
static inline gboolean
dt_box_find_cell (DtBox box, int columns, int rows, double x, double y, DtPoint *cell)
{
  *cell = (DtPoint) { (int) floor ((x - box.x) / box.width * columns),
                      (int) floor ((y - box.y) / box.height * rows) };
  return cell->x >= 0 && cell->x < columns && cell->y >= 0 && cell->y < rows;
}

static inline double
dt_box_middle_x (DtBox box)
{
  return box.x + box.width / 2;
}

static inline double
dt_box_middle_y (DtBox box)
{
  return box.y + box.height / 2;
}
