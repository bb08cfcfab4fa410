test('jobs', executable('test-jobs', 'test-jobs.c', dependencies: jobs),
  protocol: 'tap',
  suite: 'core',
)

# The plug-in with two more jobs, which show that a job needs nothing but its file and its name.
executable('distance-tools', job_list_source, '../../docs/examples/job.c', 'echo.c',
  c_args: job_list + 'JOB(example)JOB(echo)',
  objects: plug_in.extract_all_objects(recursive: false),
  dependencies: plug_in_dependencies,
)
