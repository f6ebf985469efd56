# Lays out the solver configuration and the library under share/minizinc/, in the build tree and
# when installed. Every path in the configuration is relative, so either tree can be moved.
set(built ${PROJECT_BINARY_DIR}/share/minizinc)
file(GLOB library CONFIGURE_DEPENDS frond/*.mzn)
file(REMOVE_RECURSE ${built}/frond)
foreach(file IN LISTS library)
  cmake_path(GET file FILENAME name)
  configure_file(${file} ${built}/frond/${name} COPYONLY)
endforeach()
set(solver_executable ../../../bin/fzn-frond)
configure_file(frond.msc.in ${built}/solvers/frond.msc @ONLY)

if(FROND_INSTALL)
  file(RELATIVE_PATH solver_executable
    ${CMAKE_INSTALL_FULL_DATADIR}/minizinc/solvers ${CMAKE_INSTALL_FULL_BINDIR}/fzn-frond)
  configure_file(frond.msc.in frond.msc @ONLY)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/frond.msc
    DESTINATION ${CMAKE_INSTALL_DATADIR}/minizinc/solvers)
  install(FILES ${library} DESTINATION ${CMAKE_INSTALL_DATADIR}/minizinc/frond)
endif()
