/* Chooses the table of kernels that suits the CPU. */

#include "kernels.h"

extern const DtKernels dt_kernels_scalar, dt_kernels_portable, dt_kernels_avx2, dt_kernels_avx512;

typedef struct
{
  const char *name;
  const DtKernels *kernels;
} Level;

/* A CPU that supports one of these levels also supports all the levels before it. */
static const Level levels[] = {
  { "scalar", &dt_kernels_scalar },
  { "portable", &dt_kernels_portable },
#ifdef DT_X86_LEVELS
  { "avx2", &dt_kernels_avx2 },
  { "avx512", &dt_kernels_avx512 },
#endif
};

static const Level *current;

static int
count_supported (void)
{
#ifdef DT_X86_LEVELS
  if (__builtin_cpu_supports ("avx512f") && __builtin_cpu_supports ("avx512bw") &&
      __builtin_cpu_supports ("avx512dq") && __builtin_cpu_supports ("avx512vl"))
    return 4;
  if (__builtin_cpu_supports ("avx2"))
    return 3;
#endif
  return 2;
}

gboolean
dt_kernels_select (const char *level)
{
  for (int i = 0; i < count_supported (); i++)
    if (g_strcmp0 (level, levels[i].name) == 0)
      {
        g_atomic_pointer_set (&current, &levels[i]);
        return TRUE;
      }

  return FALSE;
}

static const Level *
current_level (void)
{
  if (!g_atomic_pointer_get (&current) && !dt_kernels_select (g_getenv ("DT_CPU")))
    g_atomic_pointer_set (&current, &levels[count_supported () - 1]);

  return g_atomic_pointer_get (&current);
}

const DtKernels *
dt_kernels (void)
{
  return current_level ()->kernels;
}

const char *
dt_cpu_level (void)
{
  return current_level ()->name;
}
