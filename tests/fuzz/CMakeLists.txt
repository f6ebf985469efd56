if(NOT FROND_PROGRAMS)
  return()
endif()

# The targets, as a suite that replays the corpus.
file(GLOB target_sources CONFIGURE_DEPENDS targets/*.cpp)
add_library(frond_fuzz_targets OBJECT ${target_sources})
frond_compile_options(frond_fuzz_targets)
frond_join_sources(frond_fuzz_targets)
target_link_libraries(frond_fuzz_targets PUBLIC frond_test_support frond_shell)

add_executable(test_fuzz replay.cpp)
frond_compile_options(test_fuzz)
target_compile_options(test_fuzz PRIVATE -O0)
target_compile_definitions(test_fuzz PRIVATE FROND_CORPUS="${CMAKE_CURRENT_SOURCE_DIR}/corpus")
target_link_libraries(test_fuzz PRIVATE frond_fuzz_targets)
add_test(NAME fuzz COMMAND test_fuzz)

# The same under libFuzzer. It links only with FROND_FUZZ, but the linter sees it in any build.
add_executable(frond-fuzz fuzzer.cpp)
frond_compile_options(frond-fuzz)
target_link_libraries(frond-fuzz PRIVATE frond_fuzz_targets)
target_link_options(frond-fuzz PRIVATE -fsanitize=fuzzer)
if(FROND_FUZZ)
  # Only the product's coverage should guide the fuzzer, and tracing the oracle is slow.
  foreach(target frond-fuzz frond_fuzz_targets frond_test_support)
    target_compile_options(${target} PRIVATE -fno-sanitize=fuzzer-no-link)
  endforeach()
else()
  set_target_properties(frond-fuzz PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
