/* "Voronoi": the tiles under the Euclidean borders, and the counts for every metric. */

#include "drawing.h"

static const DtBox picture_box = { DT_SLIDE_MARGIN, DT_SLIDE_TOP + 4, 630, 450 };
static const DtBox table_box = { 672, DT_SLIDE_TOP + 4, 308, 450 };

/* The picture is the same on light and dark slides, so that tied pixels are always white. */
static const DtColor white = { 255, 255, 255, 255 };
static const DtColor black = { 0, 0, 0, 255 };

static DtBox
pixel_box (int x, int y)
{
  return dt_box_cell (picture_box, DT_TILES_WIDTH, DT_TILES_HEIGHT, x, y);
}

static void
draw_tiles (const DtSlide *slide, const DtTiles *tiles)
{
  DtColor colors[DT_TILES_HEIGHT][DT_TILES_WIDTH];

  for (int y = 0; y < DT_TILES_HEIGHT; y++)
    for (int x = 0; x < DT_TILES_WIDTH; x++)
      {
        int owner = tiles->pixels[y][x].owner;

        colors[y][x] = owner == DT_TILES_TIED ? white : dt_site_color (owner + 1);
      }

  dt_slide_pixels (slide, picture_box, colors[0], DT_TILES_WIDTH, DT_TILES_HEIGHT);
  dt_slide_frame_box (slide, picture_box, DT_INK_FAINT, 1);
}

static void
add_line (cairo_t *cr, double x, double y, double dx, double dy)
{
  cairo_move_to (cr, x, y);
  cairo_rel_line_to (cr, dx, dy);
}

static void
draw_borders_and_faults (const DtSlide *slide, const DtTiles *tiles)
{
  cairo_t *cr = slide->cr;

  dt_slide_set_color (slide, black);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_SQUARE);
  for (int y = 0; y < DT_TILES_HEIGHT; y++)
    for (int x = 0; x < DT_TILES_WIDTH; x++)
      {
        const DtTilesPixel *pixel = &tiles->pixels[y][x];
        DtBox box = pixel_box (x, y);

        if (pixel->wrong)
          {
            add_line (cr, box.x + 2.5, box.y + 2.5, box.width - 5, box.height - 5);
            add_line (cr, box.x + 2.5, box.y + box.height - 2.5, box.width - 5, 5 - box.height);
            cairo_set_line_width (cr, 1);
            cairo_stroke (cr);
          }

        if (tiles->shows_borders && x > 0 &&
            tiles->pixels[y][x - 1].true_owner != pixel->true_owner)
          add_line (cr, box.x, box.y, 0, box.height);
        if (tiles->shows_borders && y > 0 &&
            tiles->pixels[y - 1][x].true_owner != pixel->true_owner)
          add_line (cr, box.x, box.y, box.width, 0);
        cairo_set_line_width (cr, 2);
        cairo_stroke (cr);
      }
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_BUTT);
}

static void
draw_points (const DtSlide *slide, const DtTiles *tiles)
{
  for (int i = 0; i < tiles->n_points; i++)
    {
      DtBox box = pixel_box (tiles->points[i].x, tiles->points[i].y);

      cairo_arc (slide->cr, dt_box_middle_x (box), dt_box_middle_y (box),
                 i == tiles->chosen ? 10 : 7, 0, 2 * G_PI);
      dt_slide_set_color (slide, black);
      cairo_fill_preserve (slide->cr);
      dt_slide_set_color (slide, white);
      cairo_set_line_width (slide->cr, 2);
      cairo_stroke (slide->cr);
    }
}

static void
draw_table_line (const DtSlide *slide, int row, gboolean bold, const char *name, const char *wrong,
                 const char *tied)
{
  DtBox line = dt_box_cell (table_box, 1, DT_LAB_N_METRICS + 1, 0, row);
  DtPen pen = { DT_TYPE_PLAIN - 1, DT_INK_TEXT, 1, bold, 72 };
  double y = dt_box_middle_y (line);

  if (bold)
    dt_slide_fill_box (slide, line, row == 0 ? DT_INK_FAINT : DT_INK_BLUE, row == 0 ? 0.12 : 0.22);

  dt_slide_text (slide, pen, line.x + line.width - 82, y, "%s", wrong);
  dt_slide_text (slide, pen, line.x + line.width - 6, y, "%s", tied);
  pen.align = 0;
  pen.room = 144;
  dt_slide_text (slide, pen, line.x + 6, y, "%s", name);
}

void
dt_tiles_draw (const DtSlide *slide, const DtTiles *tiles)
{
  const DtTilesScore *score = &tiles->scores[tiles->metric];
  g_autofree char *name =
    g_strdup_printf (_ ("Voronoi tiles · %s"), dt_lab_metric_label (tiles->metric));
  g_autofree char *counts =
    g_strdup_printf (_ ("%d wrong and %d tied, of %d pixels"), score->n_wrong, score->n_tied,
                     DT_TILES_WIDTH * DT_TILES_HEIGHT);

  dt_slide_heading (slide, name, counts);
  draw_tiles (slide, tiles);
  draw_borders_and_faults (slide, tiles);
  draw_points (slide, tiles);

  draw_table_line (slide, 0, TRUE, _ ("Metric"), _ ("Wrong"), _ ("Tied"));
  for (DtLabMetric metric = 0; metric < DT_LAB_N_METRICS; metric++)
    draw_table_line (slide, (int) metric + 1, metric == tiles->metric, dt_lab_metric_label (metric),
                     dt_number (tiles->scores[metric].n_wrong, 0).text,
                     dt_number (tiles->scores[metric].n_tied, 0).text);

  dt_slide_sentence (
    slide, DT_INK_TEXT,
    _ ("Each pixel has the color of the point that this metric finds nearest, or is white if two "
       "tie. Black lines are the Euclidean borders; a cross marks a pixel on the wrong side."));
}

gboolean
dt_tiles_find_pixel (double x, double y, DtPoint *pixel)
{
  return dt_box_find_cell (picture_box, DT_TILES_WIDTH, DT_TILES_HEIGHT, x, y, pixel);
}
