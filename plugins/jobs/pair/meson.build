job_files += {
  'blend': files('blend.c', 'frames.c', 'keys.c', 'alike.c', 'layer-shape.c', 'paints.c'),
  'between': files('between.c'),
  'match': files('match.c'),
}
