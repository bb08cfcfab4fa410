#include <distance-tools/dt.h>

int
main (void)
{
  const guint8 pixels[4][5] = { { 1 } };
  DtOptions options = dt_options_default ();
  float distance[4][5];

  if (!dt_distance (&(DtPicture) { &pixels[0][0], 5, 4, 5 }, &options, &distance[0][0], NULL))
    return 1;
  g_print ("%g\n", distance[3][4]);
}
