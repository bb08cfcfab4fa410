own_dialogs += ['geodesic', 'flats']
ui_sources += files('flats-dialog.c', 'geodesic-dialog.c', 'path-scene.c')
