#include "plan.h"

#include "core/include/dt-work.h"
#include "core/base/base.h"

#include <glib/gi18n-lib.h>

#define LARGEST_HALF 65504
#define LARGEST_WHOLE_HALF (1 << 11)
#define LARGEST_WHOLE_FLOAT (1 << 24)

GeglRectangle
dt_area_enlarge (const GeglRectangle *area, const DtSettings *settings, double reach)
{
  int margin = settings->options.outside == DT_OUTSIDE_FEATURE ? 0 : (int) ceil (MAX (reach, 0));
  int x = dt_wraps_x (settings->options.outside) ? 0 : margin;
  int y = dt_wraps_y (settings->options.outside) ? 0 : margin;

  return (GeglRectangle) { area->x - x, area->y - y, area->width + 2 * x, area->height + 2 * y };
}

void
dt_plan_enlarge (DtPlan *plan, const DtSettings *settings, double reach)
{
  plan->area = dt_area_enlarge (&plan->area, settings, reach);
  plan->content = DT_CONTENT_PIXELS;
  plan->writes_alpha = plan->trims = TRUE;
}

const Babl *
dt_plan_choose_format (const DtPlan *plan, const Babl *stored)
{
  if (plan->content == DT_CONTENT_COLORS)
    return babl_format ("R'G'B'A u8");
  if (!dt_plan_makes_layers (plan))
    return babl_format ("Y' float");

  return dt_format_like (
    stored, dt_format_is_gray (stored) && !plan->has_color,
    babl_format_has_alpha (stored) || plan->writes_alpha,
    plan->content == DT_CONTENT_NUMBERS && !dt_format_is_float (stored) ? "float" : NULL);
}

gboolean
dt_format_check_range (const Babl *format, double largest, gboolean labels, GError **error)
{
  if (labels && largest > LARGEST_WHOLE_FLOAT && dt_format_is_float (format))
    return dt_refuse (error,
                      _ ("The labels reach %.0f, but floating point can tell only %d labels apart. "
                         "Crop the layer, or choose a style that gives colors."),
                      largest, LARGEST_WHOLE_FLOAT);

  if (dt_format_has_type (format, "half") && largest > (labels ? LARGEST_WHOLE_HALF : LARGEST_HALF))
    return dt_refuse (error,
                      _ ("The numbers reach %.0f, which 16-bit floating point cannot hold. Use the "
                         "destination {destination=new-image}."),
                      largest);

  return TRUE;
}

gboolean
dt_input_check_slices (const DtInput *input, GError **error)
{
  return !input->is_uneven ||
         dt_refuse (
           error,
           _ ("The layers differ in size or place, so they are not the slices of one "
              "volume. Delete those that are no slices, or use Layer ▸ Layer to Image Size."));
}
