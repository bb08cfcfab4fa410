own_dialogs += ['skeleton', 'thickness', 'objects']
ui_sources += files(
  'objects-dialog.c',
  'objects-scene.c',
  'skeleton-dialog.c',
  'skeleton-scene.c',
  'thickness-dialog.c',
  'thickness-scene.c',
)
