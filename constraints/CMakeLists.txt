frond_layer(constraints USES kernel)

if(FROND_HAS_CLP)
  target_include_directories(frond_constraints SYSTEM PRIVATE ${FROND_CLP_INCLUDE_DIR})
  set_source_files_properties(src/relaxation/simplex.cpp PROPERTIES COMPILE_DEFINITIONS FROND_HAS_CLP)
endif()
