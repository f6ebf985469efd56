# Installs the library with a CMake package, a pkg-config file and the manual.
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/frond)
get_target_property(library_type frond TYPE)
string(COMPARE EQUAL ${library_type} STATIC_LIBRARY frond_is_static)

install(TARGETS frond EXPORT frond-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/frond RENAME copyright)
install(FILES README.md CONTRIBUTING.md DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/frond)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/frond)
install(EXPORT frond-targets NAMESPACE frond:: DESTINATION ${package_folder})

configure_file(cmake/frond-config.cmake.in frond-config.cmake @ONLY)
write_basic_package_version_file(frond-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/frond-config.cmake
              ${PROJECT_BINARY_DIR}/frond-config-version.cmake
        DESTINATION ${package_folder})

# Paths are relative to the file, so that an installation can be moved.
file(RELATIVE_PATH pc_to_headers
  ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
if(frond_is_static)
  set(pc_requires spdlog)
  if(FROND_HAS_CLP)
    # Not by Requires: clp.pc would also link LAPACK and the rest, which the program never names.
    list(JOIN frond_clp_libraries " " pc_libraries)
  endif()
endif()
configure_file(cmake/frond.pc.in frond.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/frond.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
