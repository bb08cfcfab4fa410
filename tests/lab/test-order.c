/* These tests check the state of "Order Errors". */

#include "ui/lab/order.h"

static void
test_choosing (void)
{
  g_autofree DtOrderChart *order = dt_order_chart_new ();

  g_assert_cmpint (dt_order_chart_get_limit (order, order->a, order->b), ==, 17);
  order->limit_kind = DT_LIMIT_TYPE_1;
  g_assert_cmpint (dt_order_chart_get_limit (order, 9, 11), ==, 160);
  order->limit_kind = DT_LIMIT_TYPE_2;
  g_assert_cmpint (dt_order_chart_get_limit (order, 2, 3), ==, 34);

  dt_order_chart_choose (order, 5, 4);
  g_assert_cmpint (order->b, ==, 6);
  dt_order_chart_choose (order, 99, 99);
  g_assert_cmpint (order->a, ==, DT_ORDER_MAX_A);
  g_assert_cmpint (order->b, ==, DT_ORDER_MAX_B);
}

/* Says whether two pixels within the squared radius @limit make an error of @type. */
static gboolean
has_error_within (int a, int b, int type, gint64 limit)
{
  for (int qx = 0; qx * qx < limit; qx++)
    for (int qy = 0; qy <= qx && qx * qx + qy * qy < limit; qy++)
      for (int rx = 0; rx * rx < limit; rx++)
        for (int ry = 0; ry <= rx && rx * rx + ry * ry < qx * qx + qy * qy; ry++)
          {
            int difference = (qx - qy - rx + ry) * a + (qy - ry) * b;

            if (type == 1 ? difference == 0 : difference < 0)
              return TRUE;
          }

  return FALSE;
}

/* The slide says that each shaded disc has no error of its type, and that no pair gets past √17. */
static void
test_discs_have_no_errors (void)
{
  g_autofree DtOrderChart *order = dt_order_chart_new ();

  for (int a = DT_ORDER_MIN_A; a <= DT_ORDER_MAX_A; a++)
    for (int b = a + 1; b < 2 * a; b++)
      {
        const DtOrderLimits *limits = &order->limits[a][b];

        g_assert_false (has_error_within (a, b, 1, limits->type_1.limit));
        g_assert_true (has_error_within (a, b, 1, limits->type_1.farther.square + 1));
        g_assert_false (has_error_within (a, b, 2, limits->type_2.limit));
        g_assert_true (has_error_within (a, b, 2, limits->type_2.farther.square + 1));
        g_assert_cmpint (limits->limit, <=, 17);
      }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/order/choosing", test_choosing);
  g_test_add_func ("/order/discs-have-no-errors", test_discs_have_no_errors);
  return g_test_run ();
}
