# Loading shared libraries takes longer than solving a small model. So where their archives are
# installed and fit together, a program that links `frond_archives` holds what it uses of them.
option(FROND_STATIC_PROGRAMS "Link Clp and the C++ library into the programs, where possible" ON)
add_library(frond_archives INTERFACE)
if(BUILD_SHARED_LIBS OR FROND_SANITIZE OR NOT FROND_STATIC_PROGRAMS)
  return()
endif()

set(archives "")
set(probe "int main() {}")
if(FROND_HAS_CLP)
  foreach(name IN ITEMS Clp CoinUtils lapack blas z bz2)
    find_library(FROND_${name}_ARCHIVE lib${name}.a)
    mark_as_advanced(FROND_${name}_ARCHIVE)
    if(NOT FROND_${name}_ARCHIVE)
      return()
    endif()
    list(APPEND archives ${FROND_${name}_ARCHIVE})
  endforeach()
  set(probe "
    #include <ClpSimplex.hpp>
    #include \"${CMAKE_CURRENT_SOURCE_DIR}/lapack_error.cpp\"
    int main() { return ClpSimplex().dual(); }")
  set(CMAKE_REQUIRED_INCLUDES ${FROND_CLP_INCLUDE_DIR})
endif()

include(CheckCXXSourceCompiles)
set(CMAKE_REQUIRED_LIBRARIES ${archives})
set(CMAKE_REQUIRED_LINK_OPTIONS -static-libstdc++ -static-libgcc LINKER:--as-needed)
check_cxx_source_compiles("${probe}" FROND_ARCHIVES_LINK)
if(FROND_ARCHIVES_LINK)
  target_sources(frond_archives INTERFACE lapack_error.cpp)
  target_link_libraries(frond_archives INTERFACE ${archives})
  target_link_options(frond_archives INTERFACE ${CMAKE_REQUIRED_LINK_OPTIONS})
endif()
