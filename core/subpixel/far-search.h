/* This search serves blocks that lie far from the edge. */

#pragma once

#include "block.h"

/* Measures the block's open patches. The edge must have a tree. */
void dt_block_measure_through_tree (DtBlock *block);
