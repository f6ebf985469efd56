# The benchmark programs are built on request: cmake --build build --target benchmarks
add_custom_target(benchmarks)

# Makes the program build/bench/NAME of NAME.cpp and any further sources.
function(frond_benchmark name)
  add_executable(bench_${name} EXCLUDE_FROM_ALL ${name}.cpp ${ARGN})
  frond_compile_options(bench_${name})
  set_target_properties(bench_${name} PROPERTIES OUTPUT_NAME ${name})
  target_link_libraries(bench_${name} PRIVATE frond::frond)
  add_dependencies(benchmarks bench_${name})
endfunction()

frond_benchmark(local_retraction)
frond_benchmark(random_retraction)

find_path(GECODE_INCLUDE_DIR gecode/int.hh)
if(GECODE_INCLUDE_DIR)
  foreach(part int kernel support)
    find_library(GECODE_${part}_LIBRARY gecode${part} REQUIRED)
    target_link_libraries(bench_random_retraction PRIVATE ${GECODE_${part}_LIBRARY})
  endforeach()
  target_sources(bench_random_retraction PRIVATE gecode_rebuild.cpp)
  target_include_directories(bench_random_retraction SYSTEM PRIVATE ${GECODE_INCLUDE_DIR})
  target_compile_definitions(bench_random_retraction PRIVATE FROND_HAS_GECODE)
endif()

frond_benchmark(minimal_conflicts)
target_compile_definitions(bench_minimal_conflicts PRIVATE
  FROND_SOLVER_CONFIGURATION="${PROJECT_BINARY_DIR}/share/minizinc/solvers/frond.msc")
find_library(Z3_LIBRARY z3)
find_path(Z3_INCLUDE_DIR z3++.h)
if(Z3_LIBRARY AND Z3_INCLUDE_DIR)
  target_sources(bench_minimal_conflicts PRIVATE z3_core.cpp)
  target_include_directories(bench_minimal_conflicts SYSTEM PRIVATE ${Z3_INCLUDE_DIR})
  target_link_libraries(bench_minimal_conflicts PRIVATE ${Z3_LIBRARY})
  target_compile_definitions(bench_minimal_conflicts PRIVATE FROND_HAS_Z3)
endif()
