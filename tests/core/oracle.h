/* Brute force over closed forms. It calls nothing in the core. */

#pragma once

#include "pictures.h"

/* The length of the offset (@dx, @dy) under the options' metric and spacing. */
double oracle_length (const DtOptions *options, int dx, int dy);

/* Assert that dt_distance(), or dt_nearest() and dt_voronoi(), agree with brute force. */
void oracle_check_distance (const Canvas *canvas, const DtOptions *options);
void oracle_check_voronoi (const Canvas *canvas, const DtOptions *options);
