shared_module('bench-shim', 'shim.c', dependencies: core)

foreach subject : subjects
  shim = 'shim-@0@.c'.format(subject)
  if import('fs').exists(shim)
    shared_module('bench-' + subject, shim, dependencies: core)
  endif
endforeach
