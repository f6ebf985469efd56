# The language level and warnings of every target that the project builds.
function(frond_compile_options target)
  target_compile_features(${target} PRIVATE cxx_std_20)
  set_target_properties(${target} PROPERTIES
    CXX_EXTENSIONS OFF
    COMPILE_WARNING_AS_ERROR ${FROND_WARNINGS_AS_ERRORS})
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic)
endfunction()

# Makes the current folder a layer of the library. A layer sees the headers of the layer that it is
# built ON, and of those below that, and no others: an upward include does not compile.
function(frond_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "ON" "")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
  add_library(frond_${name} OBJECT ${sources})
  frond_compile_options(frond_${name})
  set_target_properties(frond_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(frond_${name} PRIVATE -fno-semantic-interposition)
  target_include_directories(frond_${name} PUBLIC include src)
  if(layer_ON)
    target_link_libraries(frond_${name} PUBLIC frond_${layer_ON})
  endif()

  target_sources(frond PRIVATE $<TARGET_OBJECTS:frond_${name}>)
  target_include_directories(frond PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
  install(DIRECTORY include/ TYPE INCLUDE)
endfunction()
