foreach name : ['lines', 'objects', 'split', 'thickness', 'threads']
  subject_tests += {'shape-' + name: files('test-@0@.c'.format(name), 'figures.c')}
endforeach

# The linker sends the core's allocations to this test.
test('shape-failure',
  executable('test-shape-failure', 'test-failure.c', 'figures.c',
    dependencies: core,
    link_args: ['-Wl,--wrap=g_try_malloc', '-Wl,--wrap=g_try_malloc0'],
  ),
  protocol: 'tap',
  suite: 'core',
)
