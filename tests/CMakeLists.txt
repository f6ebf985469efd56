find_package(doctest REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(frond_test_support STATIC ${support_sources})
frond_compile_options(frond_test_support)
frond_join_sources(frond_test_support)
# It holds the implementation of doctest, which no other file may have included first.
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(frond_test_support PUBLIC
  . $<TARGET_PROPERTY:frond,INTERFACE_INCLUDE_DIRECTORIES>)
target_link_libraries(frond_test_support PUBLIC doctest::doctest)
target_compile_definitions(frond_test_support PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
target_compile_options(frond_test_support PRIVATE -O1)

# Makes one test program, test_NAME, of the sources in the current folder. Test cases spend their
# time in the library and the oracle, so they are compiled for a quick build. A suite that names
# its LAYERS is linked with those alone, so it can be built without the rest of the library.
function(frond_test name)
  cmake_parse_arguments(PARSE_ARGV 1 suite "" "" "LAYERS")
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(test_${name} ${sources})
  frond_compile_options(test_${name})
  frond_join_sources(test_${name})
  target_compile_options(test_${name} PRIVATE -O0)
  target_link_libraries(test_${name} PRIVATE frond_test_support)
  # Objects are linked before sources, and the linker keeps the first instance of a template. So
  # the support's optimised ones are used, which saves a third of a suite's time.
  target_sources(test_${name} PRIVATE $<TARGET_OBJECTS:frond_test_support>)
  if(suite_LAYERS)
    foreach(layer IN LISTS suite_LAYERS)
      target_sources(test_${name} PRIVATE $<TARGET_OBJECTS:frond_${layer}>)
    endforeach()
    target_link_libraries(test_${name} PRIVATE $<LINK_ONLY:spdlog::spdlog> Threads::Threads
      ${frond_clp_libraries})
  else()
    target_link_libraries(test_${name} PRIVATE frond::frond)
  endif()
  add_test(NAME ${name} COMMAND test_${name})
  # These take longest, so a parallel run ends soonest if they start first.
  set_tests_properties(${name} PROPERTIES COST 1)
endfunction()

# Makes a test NAME_PART of each test_PART.py in the current folder. Such a test runs the programs,
# which it finds in the folder FROND_BIN, and may import tests/cli/program.py. The parts named as
# LONG start first in a parallel run, which would otherwise end with them alone.
function(frond_script_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 suite "" "" "LONG")
  if(NOT FROND_PROGRAMS)
    return()
  endif()
  find_package(Python3 3.11 REQUIRED COMPONENTS Interpreter)
  file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
  foreach(script IN LISTS scripts)
    cmake_path(GET script STEM test)
    string(REGEX REPLACE "^test(_.*)" "${name}\\1" test ${test})
    add_test(NAME ${test} COMMAND Python3::Interpreter -B ${script})
    set_property(TEST ${test} PROPERTY ENVIRONMENT
      FROND_BIN=${PROJECT_BINARY_DIR}/bin PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/cli)
  endforeach()
  foreach(part IN LISTS suite_LONG)
    set_tests_properties(${name}_${part} PROPERTIES COST 2)
  endforeach()
endfunction()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite IN LISTS suites)
  cmake_path(GET suite PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
