find_package(CLI11 REQUIRED)
add_subdirectory(archives)

# What the programs share.
file(GLOB common_sources CONFIGURE_DEPENDS common/*.cpp)
add_library(frond_cli STATIC ${common_sources})
frond_compile_options(frond_cli)
frond_join_sources(frond_cli)
target_include_directories(frond_cli PUBLIC .)
target_link_libraries(frond_cli PUBLIC frond::frond nlohmann_json::nlohmann_json Threads::Threads)
# The programs spend their time in the library, and CLI11 and nlohmann-json are slow to optimise.
target_compile_options(frond_cli PUBLIC $<IF:$<BOOL:${FROND_FUZZ}>,-O1,-O0>)

# The language of `frond shell`, apart from files and terminals.
file(GLOB shell_sources CONFIGURE_DEPENDS shell/*.cpp)
add_library(frond_shell STATIC ${shell_sources})
frond_compile_options(frond_shell)
frond_join_sources(frond_shell)
target_link_libraries(frond_shell PUBLIC frond_cli)

# Makes the program NAME, as the target NAME-program, of the sources in the folder NAME.
function(frond_program name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
  add_executable(${name}-program ${sources})
  frond_compile_options(${name}-program)
  frond_join_sources(${name}-program)
  target_compile_definitions(${name}-program PRIVATE FROND_VERSION="${PROJECT_VERSION}")
  target_link_libraries(${name}-program PRIVATE frond_archives frond_cli CLI11::CLI11)
  if(NOT BUILD_SHARED_LIBS)
    # The linker keeps the first instance of a template, which must be the library's optimised one.
    get_target_property(library_objects frond SOURCES)
    target_sources(${name}-program PRIVATE ${library_objects})
  endif()
  file(RELATIVE_PATH to_libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  set_target_properties(${name}-program PROPERTIES
    OUTPUT_NAME ${name}
    RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin
    INSTALL_RPATH $<$<BOOL:${BUILD_SHARED_LIBS}>:$ORIGIN/${to_libraries}>)
  if(FROND_INSTALL)
    install(TARGETS ${name}-program)
  endif()
endfunction()

frond_program(frond)
frond_program(fzn-frond)

find_library(LIBEDIT_LIBRARY edit REQUIRED)
target_link_libraries(frond-program PRIVATE frond_shell ${LIBEDIT_LIBRARY})

file(RELATIVE_PATH to_data ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR})
set_source_files_properties(frond/model_files.cpp PROPERTIES
  COMPILE_DEFINITIONS FROND_BIN_TO_DATA="${to_data}")
