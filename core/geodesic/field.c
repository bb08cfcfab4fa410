#include "field.h"

static gboolean
has_waiting_neighbor (const DtField *field, int x, int y)
{
  for (int dy = -1; dy <= 1; dy++)
    for (int dx = -1; dx <= 1; dx++)
      if (dt_field_is_waiting (field, x + dx, y + dy))
        return TRUE;

  return FALSE;
}

static inline gboolean
is_seed (float distance)
{
  return (distance <= 0) & (distance > -INFINITY);
}

gboolean
dt_field_for_seeds (const DtField *field, DtSeedFunc func, gpointer data, GError **error)
{
  for (int y = 0; y < field->height; y++)
    {
      const float *row = field->distance + dt_field_index (field, 0, y);
      int any = 0;

      if (y % DT_BAND_ROWS == 0 && !dt_field_report (field, error))
        return FALSE;

      for (int x = 0; x < field->width; x++)
        any |= is_seed (row[x]);

      for (int x = 0; any && x < field->width; x++)
        if (is_seed (row[x]) && has_waiting_neighbor (field, x, y) && !func (x, y, data, error))
          return FALSE;
    }

  return TRUE;
}

gboolean
dt_field_report (const DtField *field, GError **error)
{
  return dt_control_report (&field->control,
                            MIN ((double) field->n_reached / (double) MAX (field->n_waiting, 1), 1),
                            error);
}
