#include "arms.h"

#include "xy.h"

/* The origin counts this much against a line, which settles where parallel ones meet. */
#define OWN_WEIGHT 0.02

gboolean
dt_arms_add (DtArms *self, const DtXY *points, int step, int half)
{
  DtXY means[2] = { { 0, 0 }, { 0, 0 } }, normal;
  double offset;

  for (int i = 0; i < 2 * half; i++)
    {
      means[i / half].x += points[i * step].x / half;
      means[i / half].y += points[i * step].y / half;
    }
  if (dt_xy_distance (means[0], means[1]) < 1)
    return FALSE;

  normal = dt_xy_normalize ((DtXY) { means[1].y - means[0].y, means[0].x - means[1].x });
  offset = dt_xy_dot (normal, dt_xy_minus (means[0], self->origin));
  self->xx += normal.x * normal.x;
  self->xy += normal.x * normal.y;
  self->yy += normal.y * normal.y;
  self->x += normal.x * offset;
  self->y += normal.y * offset;
  self->squares += offset * offset;
  self->n_lines++;
  return TRUE;
}

DtXY
dt_arms_meet (const DtArms *self, double *miss)
{
  double xx = self->xx + OWN_WEIGHT, yy = self->yy + OWN_WEIGHT;
  double determinant = xx * yy - self->xy * self->xy;
  double x = (yy * self->x - self->xy * self->y) / determinant;
  double y = (xx * self->y - self->xy * self->x) / determinant;

  if (miss)
    *miss = sqrt (fabs (self->squares - x * self->x - y * self->y) / self->n_lines);
  return (DtXY) { self->origin.x + x, self->origin.y + y };
}
