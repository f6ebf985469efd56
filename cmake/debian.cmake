# The package that cpack makes.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_VERSION ${PROJECT_VERSION})
set(CPACK_PACKAGE_CONTACT "The Frond project")
set(CPACK_PACKAGE_DESCRIPTION
"Frond knows why it removed every value, so it can explain its answers and
take any constraint back. This package holds the C++20 library, the programs
frond and fzn-frond, and the configuration that makes it a MiniZinc solver.")
set(CPACK_STRIP_FILES ON)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/debian_modes.cmake)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# The programs run it to read a .mzn file, and work without it otherwise.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS minizinc)
if(frond_is_static)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS libspdlog-dev)
  if(FROND_HAS_CLP)
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", coinor-libclp-dev")
  endif()
else()
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
endif()
include(CPack)
