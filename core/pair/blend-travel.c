/* Finds how far a key travels as a whole. The shift between the centroids would not do, because
 * raising one arm moves the centroid of a figure that stands still. So many shifts are scored. The
 * score is the share of the shapes that overlaps, plus the share of their edges that coincides.
 * Both are taken from samples. */

#include "blend-travel.h"

#include "core/base/base.h"

#define N_SAMPLES 300

/* The search tries this many shifts to each side of the guess, and then refines the best. */
#define N_STEPS 16

/* The keys share a part if this share of each one's edge coincides with the other's. If twice as
 * much coincides without any shift, the keys stay in place, even if a larger part moves. */
#define LEAST_SHARED 0.13

/* From this score on, the whole shape has moved. */
#define WHOLE 1.6

/* The guess is exact to a part of a pixel, so another shift must beat it by this much. */
#define LEAST_GAIN 0.15

typedef struct
{
  const DtPicture *picture;
  gboolean of_edge;
  DtPoint points[2 * N_SAMPLES];
  int n;
} Sample;

typedef struct
{
  DtPoint shift;
  double score;
  double overlap;
  double shared; /* of the edge of which less is */
} Trial;

/* A shape goes on beyond the picture's sides. */
static inline gboolean
is_inside (const DtPicture *picture, int x, int y)
{
  return dt_picture_row (
           picture, CLAMP (y, 0, picture->height - 1))[CLAMP (x, 0, picture->width - 1)] >= 128;
}

/* Whether a pixel of a picture is of the kind that a sample has. */
static inline gboolean
is_like (const Sample *sample, const DtPicture *picture, int x, int y)
{
  return is_inside (picture, x, y) &&
         !(sample->of_edge && is_inside (picture, x - 1, y) && is_inside (picture, x + 1, y) &&
           is_inside (picture, x, y - 1) && is_inside (picture, x, y + 1));
}

static guint32
scramble (DtPoint at)
{
  guint32 bits = at.x * 0x9e3779b1u + at.y * 0x85ebca6bu;

  return (bits ^ bits >> 15) * 0x2c1b3c6du;
}

/* Takes a sample of the shape or of its edge. A pixel is taken if the hash of its place is under a
 * limit. Each time the sample is full, the limit is halved, which drops about half of it. */
static void
take_sample (Sample *self, const DtPicture *picture, DtBox box, gboolean of_edge)
{
  guint32 limit = G_MAXUINT32;

  self->picture = picture;
  self->of_edge = of_edge;
  self->n = 0;
  for (int y = box.top; y < box.bottom; y++)
    for (int x = box.left;
         (x = dt_skip_blanks (dt_picture_row (picture, y), x, box.right)) < box.right; x++)
      {
        if (scramble ((DtPoint) { x, y }) <= limit && is_like (self, picture, x, y))
          self->points[self->n++] = (DtPoint) { x, y };
        while (self->n == G_N_ELEMENTS (self->points))
          {
            limit /= 2;
            for (int i = self->n; i-- > 0;)
              if (scramble (self->points[i]) > limit)
                self->points[i] = self->points[--self->n];
          }
      }
}

static Trial
try_shift (const Sample *samples, DtPoint shift)
{
  Trial trial = { shift, .shared = 1 };

  for (int i = 0, sign = 1; i < 4; i++, sign = -sign)
    {
      const DtPicture *other = samples[i ^ 1].picture;
      double share = 0;

      for (const DtPoint *at = samples[i].points; at < samples[i].points + samples[i].n; at++)
        {
          int x = at->x + sign * shift.x, y = at->y + sign * shift.y;

          share += (guint) x < (guint) other->width && (guint) y < (guint) other->height &&
                   is_like (&samples[i], other, x, y);
        }
      share /= MAX (samples[i].n, 1);
      trial.score += share / 2;
      trial.overlap += samples[i].of_edge ? 0 : share / 2;
      trial.shared = samples[i].of_edge ? MIN (trial.shared, share) : 1;
    }

  return trial;
}

/* Of equally good shifts, the one nearest to the guess wins. */
static Trial
search (const Sample *samples, Trial best, int step, int n_steps, DtXY guessed)
{
  DtPoint middle = best.shift;

  for (int y = middle.y - n_steps * step; y <= middle.y + n_steps * step; y += step)
    for (int x = middle.x - n_steps * step; x <= middle.x + n_steps * step; x += step)
      {
        Trial trial = try_shift (samples, (DtPoint) { x, y });

        trial.score -= 1e-7 * hypot (x - guessed.x, y - guessed.y);
        best = trial.score > best.score ? trial : best;
      }

  return best;
}

DtXY
dt_blend_find_travel (const DtPicture *from, const DtPicture *to, const DtBox *boxes, DtXY guessed)
{
  int side = MAX (MAX (dt_box_width (boxes[0]), dt_box_height (boxes[0])),
                  MAX (dt_box_width (boxes[1]), dt_box_height (boxes[1])));
  int step = MAX (side / 4 / N_STEPS, 3);
  Sample samples[4];
  Trial guess, still, best;

  for (int i = 0; i < 4; i++)
    take_sample (&samples[i], i % 2 ? to : from, boxes[i % 2], i >= 2);
  guess = try_shift (samples, (DtPoint) { (int) lround (guessed.x), (int) lround (guessed.y) });
  still = try_shift (samples, (DtPoint) { 0, 0 });
  best = search (samples, guess, step, side / 4 / step, guessed);
  while (step > 1)
    best = search (samples, best, step = (step + 1) / 2, 2, guessed);

  if (still.shared >= 2 * LEAST_SHARED && (best.score < WHOLE || still.score >= best.score))
    return (DtXY) { 0, 0 };

  /* A shape that only nestles against the inside of a larger one overlaps it no better. */
  return best.shared >= LEAST_SHARED && best.score > guess.score + LEAST_GAIN &&
             (best.overlap > guess.overlap + LEAST_GAIN / 2 || best.shared > 0.5)
           ? (DtXY) { best.shift.x, best.shift.y }
           : guessed;
}
