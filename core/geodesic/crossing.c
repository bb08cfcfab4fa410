#include "crossing.h"

/* The step leaves its (i + 1)th column at the time (2i + 1) / 2dx, and its (j + 1)th row at the
 * time (2j + 1) / 2dy. When the two times are the same it goes through a corner. */
DtCrossing
dt_crossing_of_step (int dx, int dy)
{
  DtCrossing crossing = { 0 };
  int sign_x = dx < 0 ? -1 : 1;
  int sign_y = dy < 0 ? -1 : 1;

  for (int i = 0, j = 0;;)
    {
      int column_first = (2 * j + 1) * ABS (dx) - (2 * i + 1) * ABS (dy);

      if (column_first == 0)
        {
          crossing.grazes = TRUE;
          crossing.grazed[0] = (DtPoint) { sign_x * (i + 1), sign_y * j };
          crossing.grazed[1] = (DtPoint) { sign_x * i, sign_y * (j + 1) };
        }

      i += column_first >= 0;
      j += column_first <= 0;
      if (i == ABS (dx) && j == ABS (dy))
        return crossing;

      crossing.crossed[crossing.n_crossed++] = (DtPoint) { sign_x * i, sign_y * j };
    }
}
