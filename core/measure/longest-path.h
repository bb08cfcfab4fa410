#pragma once

#include "graph.h"

/* Gives the distance along the branches between the two tips for which it is largest, or NaN if
 * there are not two. */
gboolean dt_graph_find_longest_path (const DtGraph *graph, double *longest, GError **error);
