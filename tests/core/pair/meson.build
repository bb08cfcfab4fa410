pair_shapes = files('shapes.c')

subject_tests += {
  'pair-between': files('test-between.c') + pair_shapes,
  'pair-blend': files('test-blend.c') + pair_shapes,
  'pair-match': files('test-match.c') + pair_shapes,
  'pair-threads': files('test-threads.c', 'runs.c') + pair_shapes,
}

failure_tests += {
  'pair-failure': [files('test-failure.c', 'runs.c') + pair_shapes + scarce_memory, allocators],
}
