/* Debian has no gettext for Windows. These are the functions of GIMP's libintl-8.dll that GLib and
 * the product call, under the names that it exports. */

#pragma once

#include <stddef.h>

#define DT_INTL(name) __asm__ ("libintl_" #name)
#define DT_MESSAGE(position) __attribute__ ((format_arg (position)))

#define LC_MESSAGES 1729

char *gettext (const char *text) DT_INTL (gettext) DT_MESSAGE (1);
char *dgettext (const char *domain, const char *text) DT_INTL (dgettext) DT_MESSAGE (2);
char *dcgettext (const char *domain, const char *text, int category) DT_INTL (dcgettext);
char *ngettext (const char *one, const char *many, unsigned long n) DT_INTL (ngettext);
char *dngettext (const char *domain, const char *one, const char *many, unsigned long n)
  DT_INTL (dngettext);
char *textdomain (const char *domain) DT_INTL (textdomain);
char *bindtextdomain (const char *domain, const char *folder) DT_INTL (bindtextdomain);
wchar_t *wbindtextdomain (const char *domain, const wchar_t *folder) DT_INTL (wbindtextdomain);
char *bind_textdomain_codeset (const char *domain, const char *codeset)
  DT_INTL (bind_textdomain_codeset);
