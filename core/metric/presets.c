/* These are the masks of Borgefors 1986, Tables 1 to 3, for use in menus. The optimizer finds each
 * of them by itself. */

#include "core/include/dt-theory.h"

#include <glib/gi18n-lib.h>

static const DtPreset presets[] = {
  { "3×3: 2-3", { 2, { 2, 3 } } },
  { "3×3: 3-4", { 2, { 3, 4 } } },
  { "3×3: 8-11", { 2, { 8, 11 } } },
  { "3×3: 11-15", { 2, { 11, 15 } } },
  { "3×3: 14-19", { 2, { 14, 19 } } },
  { "3×3: 17-23", { 2, { 17, 23 } } },
  { "3×3: 20-27", { 2, { 20, 27 } } },
  { N_ ("3×3: optimal with a = 1"), { 2, { 1, 1.35070103 } }, DT_FIT_REAL },
  { N_ ("3×3: optimal"), { 2, { 0.955089861, 1.36930342 } }, DT_FIT_FREE },
  { "5×5: 5-7-11", { 3, { 5, 7, 11 } } },
  { N_ ("5×5: optimal with a = 1"), { 3, { 1, 1.41421356, 2.1969108 } }, DT_FIT_REAL },
  { "7×7: 14-20-31-44", { 4, { 14, 20, 31, 44 } } },
  { "7×7: 15-21-33-47", { 4, { 15, 21, 33, 47 } } },
  { "7×7: 17-24-38-53", { 4, { 17, 24, 38, 53 } } },
  { "7×7: 19-27-42-60", { 4, { 19, 27, 42, 60 } } },
  { N_ ("7×7: optimal with a = 1, without e"),
    { 4, { 1, 1.40612337, 2.21988759, 3.13486827 } },
    DT_FIT_REAL },
  { "7×7: 12-17-27-38-43", { 5, { 12, 17, 27, 38, 43 } } },
  { "7×7: 19-27-42-60-68", { 5, { 19, 27, 42, 60, 68 } } },
  { N_ ("7×7: optimal with a = 1"),
    { 5, { 1, 1.41421356, 2.23606798, 3.13486827, 3.60555128 } },
    DT_FIT_REAL },
};

const DtPreset *
dt_preset_get (int index)
{
  return index >= 0 && index < (int) G_N_ELEMENTS (presets) ? &presets[index] : NULL;
}
