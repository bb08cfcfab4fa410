core_test_support = static_library('test-support', 'lengths.c', 'oracle.c', 'pictures.c', dependencies: core)

# Each is test-NAME.c, with its extra link arguments.
core_tests = {
  'algorithms': [],
  'brute-force': [],
  'cases': [],
  'edge-lines': [],
  'failure': ['-Wl,--wrap=g_try_malloc', '-Wl,--wrap=g_try_malloc0', '-Wl,--wrap=g_free'],
  'labels': [],
  'long-sides': [],
  'row-search': [],
  'subpixel': [],
  'survey': [],
  'theory': [],
  'threads': [],
  'trace': [],
  'volume': [],
  'volume-brute-force': [],
  'weights': [],
}

foreach name, link_args : core_tests
  test(name,
    executable('test-' + name, 'test-@0@.c'.format(name),
      dependencies: core,
      link_with: core_test_support,
      link_args: link_args,
    ),
    protocol: 'tap',
    suite: name == 'threads' ? ['core', 'threads'] : 'core',
    timeout: 600,
  )
endforeach

# The tests of a subject are in its folder, which lists them as NAME: SOURCES.
subject_tests = {}
foreach subject : subjects
  subdir(subject)
endforeach

foreach name, sources : subject_tests
  test(name,
    executable('test-' + name, sources, dependencies: core, link_with: core_test_support),
    protocol: 'tap',
    suite: name.endswith('threads') ? ['core', 'threads'] : 'core',
    timeout: 600,
  )
endforeach

if host_machine.system() == 'linux' and not meson.is_cross_build()
  test('exports', find_program('python3'),
    args: [files('exports.py'), core_libraries.get_shared_lib(), core_headers],
    protocol: 'tap',
    suite: 'core',
  )
  test('layout', find_program('python3'),
    args: [files('layout.py'), cc.cmd_array()],
    protocol: 'tap',
    suite: 'core',
    timeout: 120,
  )
endif

# Programs that were built against a release must run with today's shared library.
foreach version : ['0.1.0']
  test('released-program-' + version,
    executable('released-program-' + version, 'released/program.c',
      include_directories: 'released' / version,
      dependencies: [glib, libm],
      link_with: core_libraries.get_shared_lib(),
    ),
    protocol: 'tap',
    suite: 'core',
  )
endforeach
