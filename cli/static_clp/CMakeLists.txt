# Loading Clp, LAPACK and theirs takes longer than solving a small model. So where their archives
# are installed and fit together, a program that links `frond_static_clp` holds what it uses of them.
add_library(frond_static_clp INTERFACE)
if(NOT FROND_HAS_CLP OR BUILD_SHARED_LIBS OR NOT FROND_STATIC_CLP)
  return()
endif()

set(archives "")
foreach(name IN ITEMS Clp CoinUtils lapack blas z bz2)
  find_library(FROND_${name}_ARCHIVE lib${name}.a)
  mark_as_advanced(FROND_${name}_ARCHIVE)
  if(NOT FROND_${name}_ARCHIVE)
    return()
  endif()
  list(APPEND archives ${FROND_${name}_ARCHIVE})
endforeach()

include(CheckCXXSourceCompiles)
set(CMAKE_REQUIRED_INCLUDES ${FROND_CLP_INCLUDE_DIR})
set(CMAKE_REQUIRED_LIBRARIES ${archives})
check_cxx_source_compiles("
  #include <ClpSimplex.hpp>
  #include \"${CMAKE_CURRENT_SOURCE_DIR}/lapack_error.cpp\"
  int main() { return ClpSimplex().dual(); }" FROND_CLP_ARCHIVES_LINK)
if(FROND_CLP_ARCHIVES_LINK)
  target_sources(frond_static_clp INTERFACE lapack_error.cpp)
  target_link_libraries(frond_static_clp INTERFACE ${archives})
  target_link_options(frond_static_clp INTERFACE LINKER:--as-needed)
endif()
