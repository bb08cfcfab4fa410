#include "shapes.h"

#include <math.h>

void
draw_ring (Canvas *canvas, double x, double y, double hole, double radius)
{
  for (int j = MAX ((int) (y - radius) - 1, 0); j < MIN (y + radius + 1, canvas->picture.height);
       j++)
    for (int i = MAX ((int) (x - radius) - 1, 0); i < MIN (x + radius + 1, canvas->picture.width);
         i++)
      {
        double away = hypot (i - x, j - y);
        double depth = hole > 0 ? MIN (radius - away, away - hole) : radius - away;
        guint8 *pixel = &canvas->pixels[j * canvas->picture.stride + i];

        *pixel = MAX (*pixel, (guint8) lround (255 * CLAMP (depth + 0.5, 0, 1)));
      }
}

void
draw_box (Canvas *canvas, int x, int y, int width, int height, guint8 value)
{
  for (int j = MAX (y, 0); j < MIN (y + height, canvas->picture.height); j++)
    for (int i = MAX (x, 0); i < MIN (x + width, canvas->picture.width); i++)
      canvas->pixels[j * canvas->picture.stride + i] = value;
}

void
draw_letter (Canvas *canvas, double x, double y, double size, double degrees)
{
  double cosine = cos (degrees * G_PI / 180) / size, sine = sin (degrees * G_PI / 180) / size;

  for (int j = MAX ((int) (y - size), 0); j < MIN (y + size, canvas->picture.height); j++)
    for (int i = MAX ((int) (x - size), 0); i < MIN (x + size, canvas->picture.width); i++)
      {
        double u = (i - x) * cosine + (j - y) * sine, v = (j - y) * cosine - (i - x) * sine;

        if (fabs (u) < 0.4 && fabs (v) < 0.5 &&
            (u < -0.2 + v / 8 || v < -0.3 + u / 8 || (u < 0.2 && fabs (v - u / 4 - 0.05) < 0.08)))
          canvas->pixels[j * canvas->picture.stride + i] = 255;
      }
}

Canvas *
canvas_with_disc (int width, int height, double x, double y, double radius)
{
  Canvas *canvas = canvas_new (width, height);

  draw_ring (canvas, x, y, 0, radius);
  return canvas;
}

int
pixel_at (const DtPicture *picture, int x, int y)
{
  return x >= 0 && y >= 0 && x < picture->width && y < picture->height
           ? picture->pixels[y * picture->stride + x]
           : 0;
}

GArray *
border_of (const DtPicture *picture)
{
  GArray *border = g_array_new (FALSE, FALSE, sizeof (DtPoint));

  for (int y = 0; y < picture->height; y++)
    for (int x = 0; x < picture->width; x++)
      if (pixel_at (picture, x, y) &&
          !(pixel_at (picture, x - 1, y) && pixel_at (picture, x + 1, y) &&
            pixel_at (picture, x, y - 1) && pixel_at (picture, x, y + 1)))
        g_array_append_vals (border, &(DtPoint) { x, y }, 1);

  return border;
}

int
compare_doubles (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}
