subject_tests += {}
