foreach name : ['lines', 'objects', 'split', 'thickness', 'threads', 'volumes']
  subject_tests += {'shape-' + name: files('test-@0@.c'.format(name), 'figures.c')}
endforeach

failure_tests += {
  'shape-failure': [files('test-failure.c', 'figures.c') + scarce_memory, allocators],
}
