# The one list of jobs. The files of the job NAME define the DtJob dt_NAME_job.
job_files = {
  'transform': ['transform.c'],
  'stack': ['stack.c'],
  'slices': ['slices/slices.c', 'slices/shapes.c'],
  'field': ['field/field.c', 'field/cell.c'],
  'outline': ['outline/outline.c', 'outline/crisp.c', 'outline/ink.c', 'outline/smooth.c'],
  'gradient': ['outline/gradient.c'],
  'bleed': ['bleed.c'],
  'relief': ['relief/relief.c', 'relief/draw.c'],
  'grow': ['grow/grow.c', 'grow/feathered.c', 'grow/paint.c'],
  'compare': ['compare/compare.c', 'compare/methods.c'],
  'measure': ['compare/measure.c'],
}

foreach subject : subjects
  subdir(subject)
endforeach

job_sources = []
job_list = '-DDT_JOBS='
foreach name, sources : job_files
  job_sources += sources
  job_list += 'JOB(@0@)'.format(name)
endforeach

job_list_source = files('jobs.c')
jobs = declare_dependency(
  link_with: static_library('jobs', job_sources, job_list_source,
    c_args: [pixel_loop_args, job_list],
    dependencies: common,
  ),
  dependencies: common,
)
