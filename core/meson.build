core_headers = files('dt.h', 'dt-map.h', 'dt-patterns.h', 'dt-subpixel.h', 'dt-theory.h', 'dt-trace.h', 'dt-work.h')

core_sources = files(
  'algorithms.c',
  'cells.c',
  'figures.c',
  'frame.c',
  'map.c',
  'metrics.c',
  'options.c',
  'patterns.c',
  'reader.c',
  'sites.c',
  'ties.c',
  'transform.c',
  'weights.c',
  'work.c',
  'kernels/cpu.c',
  'kernels/plain.c',
  'kernels/row-memory.c',
  'subpixel/edge.c',
  'subpixel/search.c',
  'subpixel/segments.c',
  'tuned/chamfer.c',
  'tuned/columns.c',
  'tuned/rectangles.c',
  'tuned/separable.c',
)

subdir('study')
subdir('theory')
subdir('volume')

core_args = []
vector_levels = {'portable': []}
if host_machine.cpu_family() == 'x86_64'
  core_args += '-DDT_X86_LEVELS'
  vector_levels += {
    'avx2': ['-mavx2'],
    'avx512': ['-mavx512f', '-mavx512bw', '-mavx512dq', '-mavx512vl', '-mprefer-vector-width=512'],
  }
endif

kernels = [
  static_library('kernels-scalar', 'kernels/edge-loops.c', 'kernels/loops.c',
    c_args: ['-DDT_LEVEL=scalar', '-fno-tree-vectorize'],
    include_directories: root_include,
    dependencies: glib,
  ),
]

# Distributions build with -O2, at which GCC leaves most of these loops scalar.
foreach level, flags : vector_levels
  kernels += static_library('kernels-' + level,
    'kernels/edge-loops.c', 'kernels/loops.c', 'kernels/row-chamfer.c',
    'kernels/row-far.c', 'kernels/row-near.c', 'kernels/row-search.c', 'kernels/shortlist.c',
    c_args: ['-DDT_LEVEL=' + level, '-DDT_VECTOR_KERNELS', '-O3', '-fno-trapping-math', flags],
    include_directories: root_include,
    dependencies: glib,
  )
endforeach

core_libraries = both_libraries('distance-tools', core_sources,
  c_args: core_args,
  include_directories: root_include,
  dependencies: [glib, libm],
  link_whole: kernels,
  version: meson.project_version(),
  install: true,
)

# The plug-in and the module carry their own copy, so that each is one file to install.
core = declare_dependency(
  link_with: core_libraries.get_static_lib(),
  include_directories: root_include,
  dependencies: [glib, libm],
)

install_headers(core_headers, subdir: 'distance-tools')
import('pkgconfig').generate(core_libraries.get_shared_lib(),
  name: 'Distance Tools',
  filebase: 'distance-tools',
  description: 'Distance transforms and Voronoi tessellations of pictures',
  requires: glib,
)
