# A sanitized library links only into sanitized programs.
if(FROND_INSTALL AND NOT FROND_SANITIZE)
  frond_script_tests(install)
endif()
