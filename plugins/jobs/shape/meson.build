job_files += {
  'skeleton': files('skeleton.c', 'small-writing.c', 'shape.c'),
  'thickness': files('thickness.c'),
  'split': files('split.c', 'spots.c'),
  'objects': files('objects.c', 'object-columns.c', 'tables.c'),
  'branches': files('branches.c'),
  'rings': files('rings.c'),
  'score': files('score.c'),
}
