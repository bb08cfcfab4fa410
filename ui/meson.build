ui_sources = files(
  'canvas.c',
  'compare-dialog.c',
  'compare-row.c',
  'compare-table.c',
  'drawing.c',
  'field-dialog.c',
  'field-scene.c',
  'form.c',
  'job-dialog.c',
  'plain-dialog.c',
  'preview.c',
  'saving.c',
  'scene.c',
  'stack-dialog.c',
  'test-image-dialog.c',
  'transform-dialog.c',
  'transform-scene.c',
  'worker.c',
)

ui = declare_dependency(
  link_with: static_library('ui', ui_sources, lab_sources, dependencies: [common, gimp_ui]),
  dependencies: [common, gimp_ui, lab_state],
)
