subject_tests += {
  'geodesic': files('maze-oracle.c', 'mazes.c', 'test-geodesic.c'),
  'geodesic-costs': files('maze-oracle.c', 'mazes.c', 'test-costs.c'),
  'geodesic-flats': files('mazes.c', 'test-flats.c'),
  'geodesic-gaps': files('mazes.c', 'test-gaps.c'),
}

failure_tests += {
  'geodesic-memory': [files('mazes.c', 'test-memory.c') + scarce_memory, allocators],
}
