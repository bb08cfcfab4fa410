ui_sources = files(
  'dialogs/advice.c',
  'dialogs/bleed-dialog.c',
  'dialogs/compare-dialog.c',
  'dialogs/comparison.c',
  'dialogs/dialogs.c',
  'dialogs/field-dialog.c',
  'dialogs/gradient-dialog.c',
  'dialogs/grow-dialog.c',
  'dialogs/job-dialog.c',
  'dialogs/method-checklist.c',
  'dialogs/relief-dialog.c',
  'dialogs/request.c',
  'dialogs/shape-controls.c',
  'dialogs/table-dialog.c',
  'dialogs/test-image-dialog.c',
  'dialogs/transform-dialog.c',
  'scenes/draft.c',
  'scenes/engine-scene.c',
  'scenes/line-scene.c',
  'scenes/pixel-scene.c',
  'scenes/raster-scene.c',
  'scenes/reduction.c',
  'scenes/scene.c',
  'scenes/shape-scene.c',
  'scenes/side-scene.c',
  'scenes/table-scene.c',
  'scenes/view.c',
  'widgets/bar-chart.c',
  'widgets/canvas.c',
  'widgets/column-chooser.c',
  'widgets/controls.c',
  'widgets/drawing.c',
  'widgets/figure-grid.c',
  'widgets/form.c',
  'widgets/mnemonics.c',
  'widgets/notice-bar.c',
  'widgets/pages.c',
  'widgets/preview.c',
  'widgets/saving.c',
  'widgets/slice-bar.c',
  'widgets/table-chart.c',
  'widgets/table-panel.c',
  'widgets/table-view.c',
  'widgets/worker.c',
)

# The jobs that need more than the default dialog. Each defines dt_NAME_dialog_run().
own_dialogs = ['transform', 'field', 'gradient', 'grow', 'relief', 'bleed', 'compare']

foreach subject : subjects
  subdir('dialogs' / subject)
endforeach

dialog_list = '-DDT_DIALOGS='
foreach name : own_dialogs
  dialog_list += 'DIALOG(@0@)'.format(name)
endforeach

ui = declare_dependency(
  link_with: static_library('ui', ui_sources, lab_sources,
    c_args: dialog_list,
    dependencies: [jobs, gimp_ui],
  ),
  dependencies: [jobs, gimp_ui, lab_state],
)
