core_test_support = static_library('test-support', 'lengths.c', 'oracle.c', 'pictures.c', dependencies: core)

# Each is test-NAME.c.
core_tests = {}
foreach name : ['algorithms', 'brute-force', 'cases', 'edge-lines', 'labels', 'long-sides', 'memory-limits',
                'region', 'row-search', 'subpixel', 'survey', 'theory', 'threads', 'trace',
                'volume', 'volume-brute-force', 'weights']
  core_tests += {name: files('test-@0@.c'.format(name))}
endforeach

# The tests of a subject are in its folder, which lists them as NAME: SOURCES. One that makes
# allocations fail goes in failure_tests, as NAME: [SOURCES, the functions that it wraps].
subject_tests = {}
allocators = ['g_try_malloc', 'g_try_malloc0']
scarce_memory = files('scarce-memory.c')
failure_tests = {
  'contour': [files('test-contour.c') + scarce_memory, allocators],
  'failure': [files('test-failure.c'), allocators + ['g_free']],
  'segment': [files('test-segment.c', 'segment-cases.c') + scarce_memory, allocators],
}
foreach subject : subjects
  subdir(subject)
endforeach

thread_tests = []
foreach name, sources : core_tests + subject_tests
  program = executable('test-' + name, sources, dependencies: core, link_with: core_test_support)
  thread_tests += name.endswith('threads') ? [program] : []
  test(name, program,
    protocol: 'tap',
    suite: name.endswith('threads') ? ['core', 'threads'] : 'core',
    timeout: 600,
  )
endforeach

alias_target('thread-tests', thread_tests)

# Apple's linker has no --wrap, and on Windows GNU's misses the functions of a DLL.
if not cc.has_link_argument('-Wl,--wrap=g_free') or (is_windows and cc.get_linker_id() == 'ld.bfd')
  warning('This linker cannot wrap functions, so running out of memory is not tested.')
  failure_tests = {}
endif

foreach name, parts : failure_tests
  test(name,
    executable('test-' + name, parts[0],
      dependencies: core,
      link_with: core_test_support,
      link_args: '-Wl,--wrap=' + ',--wrap='.join(parts[1]),
    ),
    protocol: 'tap',
    suite: 'core',
    timeout: 600,
  )
endforeach

if host_machine.system() == 'linux' and not meson.is_cross_build()
  test('exports', find_program('python3'),
    args: [files('exports.py'), core_libraries.get_shared_lib(), core_headers],
    protocol: 'tap',
    suite: 'core',
  )
endif
