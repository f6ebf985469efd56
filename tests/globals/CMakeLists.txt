frond_test(globals)
# One encoding of noOverlap is for resources too large for brute force, unless it is asked for.
target_include_directories(test_globals PRIVATE ${PROJECT_SOURCE_DIR}/constraints/src)
