# What a user of the installed library needs: a CMake package, a pkg-config file, a Debian package.
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/frond)
get_target_property(library_type frond TYPE)
string(COMPARE EQUAL ${library_type} STATIC_LIBRARY frond_is_static)

install(TARGETS frond EXPORT frond-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/ TYPE INCLUDE)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/frond RENAME copyright)
install(EXPORT frond-targets NAMESPACE frond:: DESTINATION ${package_folder})

configure_file(cmake/frond-config.cmake.in frond-config.cmake @ONLY)
write_basic_package_version_file(frond-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/frond-config.cmake
              ${PROJECT_BINARY_DIR}/frond-config-version.cmake
        DESTINATION ${package_folder})

# Paths are relative to the file, so that an installation can be moved.
file(RELATIVE_PATH pc_to_headers
  ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
if(frond_is_static)
  set(pc_requires spdlog)
endif()
configure_file(cmake/frond.pc.in frond.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/frond.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The Frond project")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS minizinc)
  if(frond_is_static)
    set(CPACK_DEBIAN_PACKAGE_DEPENDS libspdlog-dev)
  else()
    set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  endif()
  include(CPack)
endif()
