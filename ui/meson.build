ui_sources = files(
  'canvas.c',
  'drawing.c',
  'form.c',
  'job-dialog.c',
  'preview.c',
  'scene.c',
  'transform-dialog.c',
  'transform-scene.c',
  'worker.c',
)

ui = declare_dependency(
  link_with: static_library('ui', ui_sources, dependencies: [common, gimp_ui]),
  dependencies: [common, gimp_ui],
)
