/* Mixes the signed distances of two keys. pair/blend-frame.h explains the two ways to do so. */

#pragma once

#include "kernels.h"

#include <math.h>

/* This sums up a row of coverage. A pixel counts as inside if it is at least half covered. */
struct DtRowWeight
{
  guint64 sum;
  guint64 moment; /* the sum of each pixel's coverage times its place in the row */
  gboolean is_any_inside;
  gboolean is_all_inside;
};

/* A key lies between the pixels of the frame, so four of its distances give each value. */
typedef struct
{
  const float *field;
  gssize offset; /* of the first of the four */
  float weights[4];
} DtSampler;

struct DtMix
{
  DtSampler keys[2];
  gssize stride; /* of both fields */
  float time;

  gboolean by_squares;
  float peaks[2];
  float level; /* up to which the valley is filled */
};

static inline float
dt_sampler_get (const DtSampler *key, gssize index, gssize stride)
{
  const float *upper = key->field + (index + key->offset), *lower = upper + stride;

  return key->weights[0] * upper[0] + key->weights[1] * upper[1] + key->weights[2] * lower[0] +
         key->weights[3] * lower[1];
}

/* @by_squares is the mix's own. A loop that passes a constant here can be vectorized. */
static inline float
dt_mix_get (const DtMix *mix, gssize index, gboolean by_squares)
{
  float a = dt_sampler_get (&mix->keys[0], index, mix->stride);
  float b = dt_sampler_get (&mix->keys[1], index, mix->stride);
  float below_a = mix->peaks[0] - a, below_b = mix->peaks[1] - b, t = mix->time;

  return by_squares ? mix->level - sqrtf ((1 - t) * below_a * below_a + t * below_b * below_b)
                    : (1 - t) * a + t * b;
}
