# The MiniZinc functions need the solver's configuration, which comes with the programs.
if(NOT FROND_PROGRAMS)
  return()
endif()
frond_test(compatibility)
set_property(TEST compatibility PROPERTY ENVIRONMENT
  MZN_SOLVER_PATH=${PROJECT_BINARY_DIR}/share/minizinc/solvers)

find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_test(NAME compatibility_programs
  COMMAND Python3::Interpreter -B -m unittest discover -s ${CMAKE_CURRENT_SOURCE_DIR})
set_property(TEST compatibility_programs PROPERTY ENVIRONMENT FROND_BIN=${PROJECT_BINARY_DIR}/bin)
