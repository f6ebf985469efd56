# The MiniZinc functions need the solver's configuration, which comes with the programs.
if(NOT FROND_PROGRAMS)
  return()
endif()
frond_test(compatibility)
target_compile_definitions(test_compatibility PRIVATE FROND_SAMPLES="${CMAKE_CURRENT_SOURCE_DIR}")
set_property(TEST compatibility PROPERTY ENVIRONMENT
  MZN_SOLVER_PATH=${PROJECT_BINARY_DIR}/share/minizinc/solvers)
frond_script_tests(compatibility)
