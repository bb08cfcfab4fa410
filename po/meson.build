import('i18n').gettext(meson.project_name(),
  preset: 'glib',
  install_dir: locale_folder,
  args: ['--add-location=file', '--add-comments=TRANSLATORS', '--copyright-holder=The Distance Tools project'],
)
