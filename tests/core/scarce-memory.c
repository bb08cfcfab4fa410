#include "scarce-memory.h"

#include <glib.h>

gpointer __real_g_try_malloc (gsize size);
gpointer __real_g_try_malloc0 (gsize size);

int allocations_left = -1;

gpointer
__wrap_g_try_malloc (gsize size)
{
  return allocations_left-- == 0 ? NULL : __real_g_try_malloc (size);
}

gpointer
__wrap_g_try_malloc0 (gsize size)
{
  return allocations_left-- == 0 ? NULL : __real_g_try_malloc0 (size);
}
