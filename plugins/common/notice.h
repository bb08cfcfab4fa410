/* What a run has to tell the user besides its result. */

#pragma once

#include "settings.h"

#include "core/contour/lines.h"

/* Each text holds whole, translated sentences, or is NULL. They may have placeholders (wording.h).
 */
typedef struct
{
  char *decisions;      /* what was decided for the user, such as which pixels are the shape */
  char *doubts;         /* why the result may not be what the user wants, and what would help */
  gboolean lacks_shape; /* one of the doubts is that there is no shape to work on */
} DtNotice;

void dt_notice_add_decision (DtNotice *notice, const char *format, ...) G_GNUC_PRINTF (2, 3);
void dt_notice_add_doubt (DtNotice *notice, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Tells the lengths that the two ends of a scaled map stand for. */
void dt_notice_add_scale (DtNotice *notice, const DtSettings *settings, gboolean in_colors,
                          double minimum, double maximum);

/* Says how far a plotter's pen goes to draw the lines. Free the text with g_free(). */
char *dt_lines_describe (const DtLines *lines, const DtSettings *settings);

/* Adds all that @other says. */
void dt_notice_merge (DtNotice *notice, const DtNotice *other);

/* Returns the doubts and then the decisions, or an empty text. Free it with g_free(). */
char *dt_notice_to_text (const DtNotice *notice);

void dt_notice_drop_doubts (DtNotice *notice);
void dt_notice_clear (DtNotice *notice);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (DtNotice, dt_notice_clear)
