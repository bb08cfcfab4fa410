pair_shapes = files('shapes.c')

subject_tests += {
  'pair-between': files('test-between.c') + pair_shapes,
  'pair-blend': files('test-blend.c') + pair_shapes,
  'pair-match': files('test-match.c') + pair_shapes,
  'pair-threads': files('test-threads.c', 'runs.c') + pair_shapes,
}

test('pair-failure',
  executable('test-pair-failure', 'test-failure.c', 'runs.c', pair_shapes,
    dependencies: core,
    link_with: core_test_support,
    link_args: ['-Wl,--wrap=g_try_malloc', '-Wl,--wrap=g_try_malloc0'],
  ),
  protocol: 'tap',
  suite: 'core',
)
