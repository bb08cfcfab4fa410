job_files += {
  'skeleton': files('skeleton.c', 'shape.c'),
  'thickness': files('thickness.c'),
  'split': files('split.c'),
  'objects': files('objects.c'),
}
