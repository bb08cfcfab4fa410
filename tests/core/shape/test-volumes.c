/* Holds thickness and the watershed of volumes to brute force and to closed forms. */

#include "core/include/dt-region.h"
#include "core/include/dt-shape.h"
#include "tests/core/pictures.h"

#include <math.h>

#define MOST_VOXELS (48 * 32 * 32)

typedef struct
{
  int size[3];
  double spacing[3];
  int n;
  guint8 bytes[MOST_VOXELS];
  guint32 labels[MOST_VOXELS];
  DtShape shape;
} Solid;

static Solid *
solid_new (int width, int height, int depth, const double spacing[3])
{
  Solid *solid = g_new (Solid, 1);

  *solid = (Solid) { { width, height, depth },
                     { spacing[0], spacing[1], spacing[2] },
                     width * height * depth };
  solid->shape = (DtShape) { { solid->bytes, width, height, width },
                             .spacing_x = spacing[0],
                             spacing[1],
                             .depth = depth,
                             .spacing_z = spacing[2] };
  return solid;
}

static void
locate (const Solid *solid, int i, double at[3])
{
  for (int axis = 0; axis < 3; i /= solid->size[axis++])
    at[axis] = i % solid->size[axis];
}

/* Returns the squared distance from a place to voxel @i: to its center, or with a @half of 0.5 to
 * its box. */
static double
square_to (const Solid *solid, const double place[3], int i, double half)
{
  double at[3], sum = 0;

  locate (solid, i, at);
  for (int axis = 0; axis < 3; axis++)
    sum += pow (fmax (fabs (at[axis] - place[axis]) - half, 0) * solid->spacing[axis], 2);

  return sum;
}

static void
add_ball (Solid *solid, const double center[3], double radius, guint32 label)
{
  for (int i = 0; i < solid->n; i++)
    if (square_to (solid, center, i, 0) <= radius * radius)
      solid->bytes[i] = (solid->labels[i] = label) != 0;
}

static Solid *
solid_random (GRand *rand, int most)
{
  static const double spacings[][3] = { { 1, 1, 1 }, { 1, 1, 2.5 }, { 0.7, 1.1, 0.4 } };
  Solid *solid =
    solid_new (g_rand_int_range (rand, 1, most), g_rand_int_range (rand, 1, most),
               g_rand_int_range (rand, 2, most), spacings[g_rand_int_range (rand, 0, 3)]);
  gboolean has_labels = g_rand_boolean (rand);

  for (int i = 0; i < 5; i++)
    {
      double center[3];

      locate (solid, g_rand_int_range (rand, 0, solid->n), center);
      add_ball (solid, center, g_rand_double_range (rand, 0.5, i < 4 ? most * 0.6 : 1.5),
                i == 4       ? 0
                : has_labels ? i + 1
                             : 1);
    }

  solid->shape.labels = has_labels ? solid->labels : NULL;
  solid->shape.only_sides = g_rand_boolean (rand);
  solid->shape.continues = g_rand_boolean (rand);
  return solid;
}

/* Returns the squared radius of the largest ball around a place. */
static double
find_room (const Solid *solid, const double place[3])
{
  int own = ((int) (place[2] + 0.5) * solid->size[1] + (int) (place[1] + 0.5)) * solid->size[0] +
            (int) (place[0] + 0.5);
  double least = solid->labels[own] ? INFINITY : 0;

  for (int axis = 0; !solid->shape.continues && axis < 3; axis++)
    least = fmin (least, pow (fmin (place[axis] + 0.5, solid->size[axis] - 0.5 - place[axis]) *
                                solid->spacing[axis],
                              2));
  for (int i = 0; least > 0 && i < solid->n; i++)
    if (solid->labels[i] != solid->labels[own])
      least = fmin (least, square_to (solid, place, i, 0.5));

  return least;
}

static void
check_thickness (const Solid *solid)
{
  g_autofree float *thickness = g_new (float, solid->n);
  g_autofree double *least = g_new0 (double, solid->n);
  g_autofree double *most = g_new0 (double, solid->n);
  double doubt = solid->spacing[0] == 1 ? -1e-12 : 1e-6;

  g_assert_true (dt_shape_thickness (&solid->shape, thickness, NULL));
  for (int z = 0; z < 2 * solid->size[2] - 1; z++)
    for (int y = 0; y < 2 * solid->size[1] - 1; y++)
      for (int x = 0; x < 2 * solid->size[0] - 1; x++)
        {
          double place[3] = { x / 2.0, y / 2.0, z / 2.0 }, room = find_room (solid, place);

          for (int i = 0; room > 0 && i < solid->n; i++)
            {
              double far = square_to (solid, place, i, 0);

              least[i] = fmax (least[i], far <= room * (1 - doubt) ? room : 0);
              most[i] = fmax (most[i], far <= room * (1 + fabs (doubt)) ? room : 0);
            }
        }

  for (int i = 0; i < solid->n; i++)
    {
      g_assert_cmpfloat (thickness[i], >=, 2 * sqrt (least[i]) * (1 - 1e-6));
      g_assert_cmpfloat (thickness[i], <=, 2 * sqrt (most[i]) * (1 + 1e-6));
    }
}

static void
test_random_thickness (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (90);

  for (int i = 0; i < (g_test_thorough () ? 1500 : 40); i++)
    {
      g_autofree Solid *solid = solid_random (rand, i % 20 ? 7 : 12);

      use_level (i / 4);
      check_thickness (solid);
    }

  use_level (-1);
}

static void
test_plate (void)
{
  g_autofree Solid *solid = solid_new (29, 29, 3, (double[]) { 1, 1, 1 });
  g_autofree float *thickness = g_new (float, solid->n);

  memset (solid->bytes, 1, solid->n);
  g_assert_true (dt_shape_thickness (&solid->shape, thickness, NULL));
  for (int z = 0; z < 3; z++)
    g_assert_cmpfloat (thickness[(z * 29 + 14) * 29 + 14], ==, 3);

  solid->shape.continues = TRUE;
  for (solid->shape.depth = 1; solid->shape.depth <= 3; solid->shape.depth++)
    g_assert_false (dt_shape_thickness (&solid->shape, thickness, NULL));
}

/* Equal balls part on the plane halfway between their centers, however that lies. */
static void
test_two_balls (void)
{
  static const double centers[][2][3] = {
    { { 14, 15, 15 }, { 29.3, 15, 15 } },
    { { 16, 11, 12 }, { 27, 20, 16 } },
    { { 20, 15, 9 }, { 22, 16, 19 } },
  };

  for (gsize k = 0; k < G_N_ELEMENTS (centers); k++)
    {
      g_autofree Solid *solid = solid_new (48, 32, 32, (double[]) { 1, 1, k == 0 ? 1 : 1.5 });
      g_autofree guint32 *pieces = g_new (guint32, solid->n);
      guint32 count;

      add_ball (solid, centers[k][0], 10, 1);
      add_ball (solid, centers[k][1], 10, 1);
      g_assert_true (dt_shape_split (&solid->shape, 1, pieces, &count, NULL));
      g_assert_cmpuint (count, ==, 2);
      for (int i = 0; i < solid->n; i++)
        {
          double lead = sqrt (square_to (solid, centers[k][1], i, 0)) -
                        sqrt (square_to (solid, centers[k][0], i, 0));

          if (!solid->bytes[i] || fabs (lead) > 3)
            g_assert_cmpuint (pieces[i], ==, !solid->bytes[i] ? 0 : lead > 0 ? 1 : 2);
        }
    }
}

static guint32
count_components (const Solid *solid, const guint32 *labels)
{
  g_autofree guint32 *components = g_new (guint32, solid->n);
  DtLabelPicture slices[32];
  guint32 count;

  for (int z = 0; z < solid->size[2]; z++)
    slices[z] = (DtLabelPicture) { labels + z * solid->size[0] * solid->size[1], solid->size[0],
                                   solid->size[1], solid->size[0] };
  g_assert_true (
    dt_label_volume_components (&(DtLabelVolume) { slices, solid->size[2] },
                                solid->shape.only_sides ? DT_CONNECTIVITY_4 : DT_CONNECTIVITY_8,
                                NULL, components, &count, NULL));
  return count;
}

/* Each piece hangs together, and with no neck deep enough the pieces are the objects. */
static void
test_random_pieces (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (89);

  for (int i = 0; i < 60; i++)
    {
      g_autofree Solid *solid = solid_random (rand, 16);
      g_autofree guint32 *pieces = g_new (guint32, solid->n);
      guint32 count;

      g_assert_true (dt_shape_split (&solid->shape, i % 2 ? 0.1 : 1000, pieces, &count, NULL));
      g_assert_cmpuint (count, ==, count_components (solid, i % 2 ? pieces : solid->labels));
      for (int at = 0; at < solid->n; at++)
        g_assert_cmpint (pieces[at] != 0, ==, solid->bytes[at]);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/volumes/random-thickness", test_random_thickness);
  g_test_add_func ("/volumes/plate", test_plate);
  g_test_add_func ("/volumes/two-balls", test_two_balls);
  g_test_add_func ("/volumes/random-pieces", test_random_pieces);
  return g_test_run ();
}
