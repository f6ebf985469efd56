# Each NAME.cpp is a program, and a test holds it to the output in NAME.out.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  add_executable(example_${name} ${source})
  frond_compile_options(example_${name})
  target_compile_options(example_${name} PRIVATE -O0)
  target_link_libraries(example_${name} PRIVATE frond::frond)
  set_target_properties(example_${name} PROPERTIES
    OUTPUT_NAME ${name}
    EXCLUDE_FROM_ALL $<NOT:$<BOOL:${BUILD_TESTING}>>)
  add_test(NAME example_${name}
    COMMAND bash -o pipefail -c [["$0" | diff -u "$1" -]]
            $<TARGET_FILE:example_${name}> ${CMAKE_CURRENT_SOURCE_DIR}/${name}.out)
endforeach()
