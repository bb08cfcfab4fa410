shared_module('bench-shim', 'shim.c', dependencies: core)
