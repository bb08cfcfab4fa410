#include "sums.h"

void
dt_sums_get_figures (const DtSums *sums, double figures[DT_N_FIGURES])
{
  double offset = sums->sum / sums->n;
  const double found[] = { sums->first + offset,
                           sqrt (fabs (sums->squares / sums->n - offset * offset)), sums->least,
                           sums->most, sums->first * sums->n + sums->sum };

  for (int i = 0; i < DT_N_FIGURES; i++)
    figures[i] = sums->n > 0 ? found[i] : NAN;
}

typedef struct
{
  DtSums *sums;
  int n_colors;
  const DtObjectList *list;
  const guint32 *groups;
} Adding;

static void
add_box (DtBox box, float *planes, int worker, gpointer data)
{
  const Adding *self = data;
  gsize size = dt_box_count_pixels (box), width = self->list->domain.width;

  for (int y = box.top; y < box.bottom; y++)
    for (int x = box.left; x < box.right; x++, planes++)
      {
        guint32 group =
          self->groups ? self->groups[y * width + x] : dt_object_at (self->list, x, y);

        if (group && !isnan (*planes))
          dt_sums_add (&self->sums[group - 1], self->n_colors == 1
                                                 ? *planes
                                                 : (*planes + planes[size] + planes[2 * size]) / 3);
      }
}

/* One thread adds all numbers, so their order is fixed. */
gboolean
dt_sums_add_samples (DtSums *sums, const DtSamples *samples, const DtObjectList *list,
                     const guint32 *groups, const DtControl *control, GError **error)
{
  DtControl alone = *control;

  alone.threads = 1;
  return dt_samples_visit (samples, &alone, add_box,
                           &(Adding) { sums, samples->n_colors, list, groups }, error);
}
