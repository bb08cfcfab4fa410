/* The linker sends the core's allocations to scarce-memory.c. */

#pragma once

/* Each allocation counts this down, and the one that finds it at 0 fails. */
extern int allocations_left;
