# These run the programs as a user or MiniZinc would.
if(NOT FROND_PROGRAMS)
  return()
endif()
find_package(Python3 REQUIRED COMPONENTS Interpreter)
foreach(part IN ITEMS reading protocol builtins minizinc)
  add_test(NAME flatzinc_${part}
    COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/test_${part}.py)
  set_property(TEST flatzinc_${part} PROPERTY ENVIRONMENT
    FROND_BIN=${PROJECT_BINARY_DIR}/bin
    FROND_CMAKE=${CMAKE_COMMAND}
    PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/cli)
endforeach()
