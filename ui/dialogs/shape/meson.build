own_dialogs += ['thickness', 'rings', 'score']
ui_sources += files(
  'table-dialogs.c',
  'thickness-dialog.c',
  'thickness-scene.c',
)
