# Lays out the package frond/ in this build folder, whole: the tests import it from there, and a
# wheel is a copy of it.
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED)
cmake_path(GET Python_EXECUTABLE PARENT_PATH python_programs)
find_program(FROND_PATCHELF patchelf HINTS ${python_programs} REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
nanobind_add_module(frond_python NB_SUPPRESS_WARNINGS NB_DOMAIN frond ${sources})
frond_compile_options(frond_python)
frond_join_sources(frond_python)
target_compile_definitions(frond_python PRIVATE FROND_VERSION="${PROJECT_VERSION}")
# The linker keeps the first instance of a template, which must be the library's optimised one.
get_target_property(library_objects frond SOURCES)
target_sources(frond_python PRIVATE ${library_objects})
target_link_libraries(frond_python PRIVATE frond::frond)
target_link_options(frond_python PRIVATE
  LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/src/exports.map)
set_target_properties(frond_python PROPERTIES OUTPUT_NAME _core)

set(package ${CMAKE_CURRENT_BINARY_DIR}/frond)
file(GLOB_RECURSE modules CONFIGURE_DEPENDS frond/*.py frond/*.pyi)
file(GLOB_RECURSE solver ${PROJECT_BINARY_DIR}/share/minizinc/*)
add_custom_command(OUTPUT package.stamp
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${package}
  COMMAND ${CMAKE_COMMAND} -E copy_directory ${CMAKE_CURRENT_SOURCE_DIR}/frond ${package}
  COMMAND ${CMAKE_COMMAND} -E copy_directory ${PROJECT_BINARY_DIR}/share ${package}/share
  COMMAND Python::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/bundle.py ${package}
          --patchelf ${FROND_PATCHELF} --module $<TARGET_FILE:frond_python>
          --programs $<TARGET_FILE:frond-program> $<TARGET_FILE:fzn-frond-program>
  COMMAND ${CMAKE_COMMAND} -E touch package.stamp
  DEPENDS ${modules} ${solver} bundle.py frond_python frond-program fzn-frond-program
  COMMENT "Laying out the Python package")
add_custom_target(python-package ALL DEPENDS package.stamp)

if(SKBUILD)
  install(DIRECTORY ${package} DESTINATION . USE_SOURCE_PERMISSIONS PATTERN __pycache__ EXCLUDE)
  # Where MiniZinc looks for solvers, if the environment is /usr/local or on its search path.
  install(DIRECTORY ${package}/share DESTINATION ${SKBUILD_DATA_DIR})
endif()
