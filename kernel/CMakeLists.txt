frond_layer(kernel)
target_link_libraries(frond_kernel PRIVATE spdlog::spdlog)
set_source_files_properties(src/model/model.cpp PROPERTIES
  COMPILE_DEFINITIONS FROND_CHECKED=$<BOOL:${FROND_CHECKED}>)
