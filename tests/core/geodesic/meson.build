subject_tests += {
  'geodesic': files('maze-oracle.c', 'mazes.c', 'test-geodesic.c'),
  'geodesic-gaps': files('mazes.c', 'test-gaps.c'),
}

test('geodesic-memory',
  executable('test-geodesic-memory', 'mazes.c', 'test-memory.c',
    dependencies: core,
    link_with: core_test_support,
    link_args: ['-Wl,--wrap=g_try_malloc', '-Wl,--wrap=g_try_malloc0'],
  ),
  protocol: 'tap',
  suite: 'core',
)
