# The views' states need only the core, and are built and tested with it.
lab_state = declare_dependency(
  link_with: static_library('lab-state', 'design.c', 'metrics.c', 'order.c', 'steps.c', 'voronoi.c',
    dependencies: core,
  ),
  dependencies: core,
)

lab_sources = files(
  'chart.c',
  'design-drawing.c',
  'design-page.c',
  'export.c',
  'lab.c',
  'page.c',
  'order-drawing.c',
  'order-page.c',
  'slide.c',
  'steps-drawing.c',
  'steps-page.c',
  'steps-workings.c',
  'voronoi-drawing.c',
  'voronoi-page.c',
)
