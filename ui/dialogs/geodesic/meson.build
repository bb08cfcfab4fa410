own_dialogs += []
ui_sources += files()
