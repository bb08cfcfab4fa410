core_headers += files()
core_sources += files()
