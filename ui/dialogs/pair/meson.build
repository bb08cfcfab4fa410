own_dialogs += ['between', 'blend', 'match']
ui_sources += files(
  'between-dialog.c',
  'between-scene.c',
  'blend-dialog.c',
  'match-dialog.c',
  'second-layer.c',
)
