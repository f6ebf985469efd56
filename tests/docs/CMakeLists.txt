frond_test(docs)

if(NOT FROND_PROGRAMS)
  return()
endif()
find_package(Python3 REQUIRED COMPONENTS Interpreter)
foreach(part IN ITEMS pages surface transcripts)
  add_test(NAME docs_${part}
    COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/test_${part}.py)
  set_property(TEST docs_${part} PROPERTY ENVIRONMENT
    FROND_BIN=${PROJECT_BINARY_DIR}/bin
    PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/cli)
endforeach()
