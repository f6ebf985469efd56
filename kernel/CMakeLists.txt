frond_layer(kernel)
# Compiled in, so that a program which makes no logger of its own need not load spdlog.
target_link_libraries(frond_kernel PRIVATE spdlog::spdlog_header_only)
target_compile_definitions(frond_kernel PRIVATE FMT_HEADER_ONLY)
set_source_files_properties(src/model/model.cpp PROPERTIES
  COMPILE_DEFINITIONS FROND_CHECKED=$<BOOL:${FROND_CHECKED}>)
