core_headers = files(
  'include/dt-labels.h',
  'include/dt-map.h',
  'include/dt-patterns.h',
  'include/dt-region.h',
  'include/dt-subpixel.h',
  'include/dt-theory.h',
  'include/dt-trace.h',
  'include/dt-volume.h',
  'include/dt-work.h',
  'include/dt.h',
)

# The folders are in the order in which they may use each other.
core_sources = files(
  'base/array.c',
  'base/box.c',
  'base/heap.c',
  'base/memory-limits.c',
  'base/picture.c',
  'base/threads.c',
  'base/work.c',
  'metric/maxdiff.c',
  'metric/metrics.c',
  'metric/optimize.c',
  'metric/order.c',
  'metric/presets.c',
  'metric/voxel-mask.c',
  'metric/weights.c',
  'kernels/cpu.c',
  'kernels/plain.c',
  'kernels/row-memory.c',
  'region/components.c',
  'region/holes.c',
  'region/labeling.c',
  'region/neighborhood.c',
  'region/peaks.c',
  'region/region.c',
  'region/runs.c',
  'solver/column-keys.c',
  'solver/columns.c',
  'solver/half-grid.c',
  'solver/label-padding.c',
  'solver/label-sites.c',
  'solver/packing.c',
  'solver/padding.c',
  'solver/sites.c',
  'solver/solver.c',
  'solver/ties.c',
  'solver/wrapped-ties.c',
  'tuned/chamfer.c',
  'tuned/label-runs.c',
  'tuned/rectangles.c',
  'tuned/separable.c',
  'study/bailey.c',
  'study/chamfer-lookup.c',
  'study/cone-erosion.c',
  'study/csed.c',
  'study/dead-reckoning.c',
  'study/dijkstra-vectors.c',
  'study/dijkstra.c',
  'study/extended-propagation.c',
  'study/four-pass.c',
  'study/grassfire.c',
  'study/grid.c',
  'study/meijster.c',
  'study/parallel.c',
  'study/patterns.c',
  'study/queue.c',
  'study/saito.c',
  'study/sed.c',
  'study/simple.c',
  'study/sums.c',
  'study/tracer.c',
  'study/two-pass.c',
  'study/vectors.c',
  'map/algorithms.c',
  'map/map.c',
  'map/options.c',
  'map/reader.c',
  'map/statistics.c',
  'map/trace.c',
  'map/transform.c',
  'subpixel/block.c',
  'subpixel/corners.c',
  'subpixel/edge.c',
  'subpixel/far-search.c',
  'subpixel/lines.c',
  'subpixel/nearest.c',
  'subpixel/pixel.c',
  'subpixel/search.c',
  'subpixel/strokes.c',
  'subpixel/tracing.c',
  'subpixel/tree.c',
  'volume/neighbors.c',
  'volume/search.c',
  'volume/store.c',
  'volume/sweep.c',
  'volume/volume.c',
  'volume/weights.c',
  'slices/shapes.c',
  'contour/arms.c',
  'contour/borders.c',
  'contour/corners.c',
  'contour/curve-fit.c',
  'contour/far-border.c',
  'contour/lines.c',
  'contour/plot.c',
  'contour/tile-borders.c',
)

foreach subject : subjects
  subdir(subject)
endforeach
subdir('measure')

core_args = []
vector_levels = {'portable': []}
if host_machine.cpu_family() == 'x86_64'
  core_args += '-DDT_X86_LEVELS'
  vector_levels += {
    'avx2': ['-mavx2'],
    'avx512': ['-mavx512f', '-mavx512bw', '-mavx512dq', '-mavx512vl', '-mprefer-vector-width=512'],
  }
endif

plain_kernels = files(
  'kernels/bundle-search.c',
  'kernels/edge-loops.c',
  'kernels/loops.c',
  'kernels/probes.c',
  'kernels/wide-search.c',
)

kernels = [
  static_library('kernels-scalar', plain_kernels,
    c_args: ['-DDT_LEVEL=scalar', '-fno-tree-vectorize'],
    gnu_symbol_visibility: 'hidden',
    include_directories: root_include,
    dependencies: glib,
  ),
]

# Distributions build with -O2, at which GCC leaves most of these loops scalar.
foreach level, flags : vector_levels
  kernels += static_library('kernels-' + level,
    plain_kernels, 'kernels/row-chamfer.c',
    'kernels/row-far.c', 'kernels/row-near.c', 'kernels/row-search.c', 'kernels/shortlist.c',
    c_args: ['-DDT_LEVEL=' + level, '-DDT_VECTOR_KERNELS', '-O3', '-fno-trapping-math', flags],
    gnu_symbol_visibility: 'hidden',
    include_directories: root_include,
    dependencies: glib,
  )
endforeach

# These loops over floats need the same flags, but not a form for each CPU level.
kernels += static_library('float-loops', 'contour/offset.c', 'contour/soft-offset.c', 'slices/grays.c',
  'contour/soften.c', 'pair/blend-draw.c', 'shape/pillow.c', 'shape/surface.c',
  c_args: ['-O3', '-fno-trapping-math'],
  gnu_symbol_visibility: 'hidden',
  include_directories: root_include,
  dependencies: glib,
)

subdir('segment')

# Only what the public headers declare is exported: they set its visibility back to the default.
core_libraries = both_libraries('distance-tools', core_sources,
  c_args: core_args,
  gnu_symbol_visibility: 'hidden',
  include_directories: root_include,
  dependencies: [glib, libm],
  link_whole: [kernels, segment],
  version: meson.project_version(),
  install: not in_one_folder,
)

# The plug-in and the module carry their own copy, so that each is one file to install.
core = declare_dependency(
  link_with: core_libraries.get_static_lib(),
  include_directories: root_include,
  dependencies: [glib, libm],
)

if not in_one_folder
  install_headers(core_headers, subdir: 'distance-tools')
  import('pkgconfig').generate(core_libraries.get_shared_lib(),
    name: 'Distance Tools',
    filebase: 'distance-tools',
    description: 'Distance transforms and Voronoi tessellations of pictures',
    requires: glib,
  )
endif
