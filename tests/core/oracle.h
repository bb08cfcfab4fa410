/* The right answers, by brute force over closed forms. They share no code with the core. */

#pragma once

#include "core/include/dt-labels.h"
#include "pictures.h"

/* Returns the length of the offset (@dx, @dy) under the options' metric and spacing. */
double oracle_length (const DtOptions *options, int dx, int dy);

/* The factor from lengths to mask units. */
double oracle_divisor (const DtOptions *options);

/* These assert that dt_distance(), or dt_nearest() and dt_voronoi(), agree with brute force. */
void oracle_check_distance (const Canvas *canvas, const DtOptions *options);
void oracle_check_voronoi (const Canvas *canvas, const DtOptions *options);

/* These do the same for label pictures. */
void oracle_check_label_distance (const DtLabelPicture *labels, DtLabelSide side,
                                  const DtOptions *options);
void oracle_check_label_voronoi (const DtLabelPicture *labels, const DtOptions *options);
