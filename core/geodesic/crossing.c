#include "crossing.h"

/* Walks along the step, from each pixel into the next that the straight line enters. If the whole
 * step takes a time of 1, the line leaves column i at (2i + 1) / 2dx, and row j at (2j + 1) / 2dy.
 * The earlier of the two comes next. If they are the same, the line goes through a corner. */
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
