#include "notice.h"

#include "core/contour/plot.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* Sentences that the text has already are not added again. */
static void
append (char **text, const char *sentences)
{
  g_autofree char *before = NULL;

  if (!sentences || !*sentences || (*text && strstr (*text, sentences)))
    return;

  before = *text;
  *text = before ? g_strconcat (before, " ", sentences, NULL) : g_strdup (sentences);
}

G_GNUC_PRINTF (2, 0)
static void
append_formatted (char **text, const char *format, va_list arguments)
{
  g_autofree char *sentences = g_strdup_vprintf (format, arguments);

  append (text, sentences);
}

void
dt_notice_add_decision (DtNotice *notice, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  append_formatted (&notice->decisions, format, arguments);
  va_end (arguments);
}

void
dt_notice_add_doubt (DtNotice *notice, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  append_formatted (&notice->doubts, format, arguments);
  va_end (arguments);
}

void
dt_notice_add_scale (DtNotice *notice, const DtSettings *settings, gboolean in_colors,
                     double minimum, double maximum)
{
  g_autofree char *number = g_strdup_printf ("%.6g", maximum);
  g_autofree char *end = g_strjoin (" ", number, dt_settings_get_unit_symbol (settings), NULL);

  dt_notice_add_decision (notice,
                          in_colors ? _ ("The colors run from %.6g to %s.")
                                    : _ ("Black stands for %.6g, and white for %s."),
                          minimum, end);
}

char *
dt_lines_describe (const DtLines *lines, const DtSettings *settings)
{
  const char *unit = dt_settings_get_unit_symbol (settings);
  DtPenFigures figures =
    dt_lines_measure (lines, (DtXY) { settings->options.spacing_x, settings->options.spacing_y });

  unit = unit ? unit : _ ("units");
  return g_strdup_printf (
    _ ("Strokes: %u. The pen draws %.*f %s, and travels %.*f %s between them."),
    dt_lines_count (lines), figures.drawn < 100 ? 2 : 0, figures.drawn, unit,
    figures.drawn < 100 ? 2 : 0, figures.travel, unit);
}

void
dt_notice_merge (DtNotice *notice, const DtNotice *other)
{
  append (&notice->decisions, other->decisions);
  append (&notice->doubts, other->doubts);
  notice->lacks_shape |= other->lacks_shape;
}

char *
dt_notice_to_text (const DtNotice *notice)
{
  char *text = NULL;

  append (&text, notice->doubts);
  append (&text, notice->decisions);
  return text ? text : g_strdup ("");
}

void
dt_notice_drop_doubts (DtNotice *notice)
{
  g_free (notice->doubts);
  *notice = (DtNotice) { notice->decisions };
}

void
dt_notice_clear (DtNotice *notice)
{
  g_clear_pointer (&notice->decisions, g_free);
  dt_notice_drop_doubts (notice);
}
