find_package(doctest REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(frond_test_support STATIC ${support_sources})
frond_compile_options(frond_test_support)
frond_join_sources(frond_test_support)
# It holds the implementation of doctest, which no other file may have included first.
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(frond_test_support PUBLIC .)
target_link_libraries(frond_test_support PUBLIC frond::frond doctest::doctest)
target_compile_definitions(frond_test_support PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
target_compile_options(frond_test_support PRIVATE -O1)

# Makes one test program, test_NAME, of the sources in the current folder. Test cases spend their
# time in the library and the oracle, so they are compiled for a quick build.
function(frond_test name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(test_${name} ${sources})
  frond_compile_options(test_${name})
  frond_join_sources(test_${name})
  target_compile_options(test_${name} PRIVATE -O0)
  target_link_libraries(test_${name} PRIVATE frond_test_support)
  add_test(NAME ${name} COMMAND test_${name})
endfunction()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite IN LISTS suites)
  cmake_path(GET suite PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
