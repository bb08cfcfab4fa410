test('lab',
  executable('test-lab', 'test-lab.c', dependencies: lab_state, link_with: core_test_support),
  protocol: 'tap',
  suite: 'core',
  timeout: 600,
)
