# The language level and warnings of every target that the project builds.
function(frond_compile_options target)
  target_compile_features(${target} PRIVATE cxx_std_20)
  set_target_properties(${target} PROPERTIES
    CXX_EXTENSIONS OFF
    COMPILE_WARNING_AS_ERROR ${FROND_WARNINGS_AS_ERRORS})
  if(NOT PROJECT_IS_TOP_LEVEL)
    # A host project's warnings, which may be errors, are meant for its own code.
    target_compile_options(${target} PRIVATE -w)
    return()
  endif()
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic)
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # It misfires inside std::string at -O3 (GCC bug 105329).
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
endfunction()

# Compiles the sources of each folder of a target as one unit. The standard headers take most of the
# time of a small file, so this makes a full build several times quicker.
function(frond_join_sources target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${FROND_JOIN_SOURCES} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# Reads the usual standard headers once for all units of a target. That pays with clang++ alone.
function(frond_precompile target)
  if(FROND_JOIN_SOURCES AND CMAKE_CXX_COMPILER_ID STREQUAL Clang)
    target_precompile_headers(${target} PRIVATE <algorithm> <chrono> <cmath> <functional> <map>
      <memory> <numeric> <optional> <set> <span> <sstream> <stop_token> <string> <variant> <vector>)
  endif()
endfunction()

# Adds the headers in the current folder's include/ to the library's public ones.
function(frond_public_headers)
  target_include_directories(frond PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
  if(FROND_INSTALL)
    install(DIRECTORY include/ TYPE INCLUDE)
  endif()
endfunction()

# Makes the current folder a layer of the library. It sees its own headers, the public ones of the
# layers declared before it, kernel/internal/basics/, and the internal/ of each layer that it USES.
# No other include compiles.
function(frond_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "USES")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
  add_library(frond_${name} OBJECT ${sources})
  frond_compile_options(frond_${name})
  frond_join_sources(frond_${name})
  frond_precompile(frond_${name})
  set_target_properties(frond_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  if(BUILD_SHARED_LIBS AND CMAKE_CXX_VISIBILITY_PRESET)
    # No declaration is marked for export, so a host project's preset would hide them all.
    set_target_properties(frond_${name} PROPERTIES CXX_VISIBILITY_PRESET default)
  endif()
  target_compile_options(frond_${name} PRIVATE -fno-semantic-interposition)
  target_link_libraries(frond_${name} PRIVATE Boost::headers Threads::Threads)

  frond_public_headers()
  get_property(public GLOBAL PROPERTY FROND_PUBLIC_FOLDERS)
  list(APPEND public ${CMAKE_CURRENT_SOURCE_DIR}/include)
  set_property(GLOBAL PROPERTY FROND_PUBLIC_FOLDERS ${public})
  list(TRANSFORM layer_USES REPLACE ".+" "${PROJECT_SOURCE_DIR}/\\0/internal")
  target_include_directories(frond_${name} PRIVATE
    src internal ${layer_USES} ${PROJECT_SOURCE_DIR}/kernel/internal/basics ${public})

  target_sources(frond PRIVATE $<TARGET_OBJECTS:frond_${name}>)
endfunction()
