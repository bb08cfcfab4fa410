/* A gettext that translates nothing, for the tests under Wine. It is not shipped. */

#include "libintl.h"

char *
gettext (const char *text)
{
  return (char *) text;
}
char *
dgettext (const char *domain, const char *text)
{
  return (char *) text;
}
char *
dcgettext (const char *domain, const char *text, int category)
{
  return (char *) text;
}
char *
ngettext (const char *one, const char *many, unsigned long n)
{
  return (char *) (n == 1 ? one : many);
}
char *
dngettext (const char *domain, const char *one, const char *many, unsigned long n)
{
  return ngettext (one, many, n);
}
char *
textdomain (const char *domain)
{
  return "messages";
}
char *
bindtextdomain (const char *domain, const char *folder)
{
  return NULL;
}
wchar_t *
wbindtextdomain (const char *domain, const wchar_t *folder)
{
  return NULL;
}
char *
bind_textdomain_codeset (const char *domain, const char *codeset)
{
  return NULL;
}
