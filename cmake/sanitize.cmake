# Builds everything under the thread sanitizer, or under the address and undefined-behaviour
# sanitizers with libstdc++'s bounds checks. It is meant for CMAKE_BUILD_TYPE=None: instrumented code
# is slow to optimise, so only the layers in which the tests spend their time are optimised.
if(FROND_SANITIZE STREQUAL "thread")
  set(sanitizers -fsanitize=thread)
elseif(FROND_SANITIZE STREQUAL "ON" OR FROND_FUZZ)
  # The checks on each use of a pointer take a third of the time, and the address sanitizer sees
  # a pointer that leads nowhere without them.
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all
    -fno-sanitize=alignment,null,object-size,pointer-overflow,vptr)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
else()
  message(FATAL_ERROR "FROND_SANITIZE is OFF, ON or thread, not ${FROND_SANITIZE}")
endif()
if(FROND_FUZZ)
  list(APPEND sanitizers -fsanitize=fuzzer-no-link)
endif()
add_compile_options(${sanitizers} -g1 -fno-omit-frame-pointer)
add_link_options(${sanitizers})

function(frond_speed_up_sanitized_build)
  foreach(layer kernel constraints search)
    # A fuzzer gains from the operands of comparisons in a reader, but here it only loses time.
    target_compile_options(frond_${layer} PRIVATE
      -O1 $<$<BOOL:${FROND_FUZZ}>:-fno-sanitize-coverage=trace-cmp>)
  endforeach()
  if(FROND_FUZZ)
    target_compile_options(frond_formats PRIVATE -O1)
  endif()
endfunction()
cmake_language(DEFER CALL frond_speed_up_sanitized_build)
