# These run the programs as a user or MiniZinc would.
find_package(Python3 REQUIRED COMPONENTS Interpreter)
foreach(part IN ITEMS reading protocol builtins minizinc)
  add_test(NAME flatzinc_${part}
    COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/test_${part}.py)
  set_tests_properties(flatzinc_${part} PROPERTIES
    ENVIRONMENT "FROND_BUILD=${PROJECT_BINARY_DIR};FROND_CMAKE=${CMAKE_COMMAND}")
endforeach()
