subject_tests += {
  'geodesic': files('maze-oracle.c', 'mazes.c', 'test-geodesic.c'),
  'geodesic-gaps': files('mazes.c', 'test-gaps.c'),
}

failure_tests += {
  'geodesic-memory': [files('mazes.c', 'test-memory.c') + scarce_memory, allocators],
}
