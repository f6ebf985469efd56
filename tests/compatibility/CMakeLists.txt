# The MiniZinc functions need the solver's configuration, which comes with the programs.
if(NOT FROND_PROGRAMS)
  return()
endif()
frond_test(compatibility)
set_property(TEST compatibility PROPERTY ENVIRONMENT
  MZN_SOLVER_PATH=${PROJECT_BINARY_DIR}/share/minizinc/solvers)
frond_script_tests(compatibility)
