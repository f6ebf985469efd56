frond_layer(explain USES kernel constraints search)

target_link_libraries(frond_explain PRIVATE nlohmann_json::nlohmann_json)
# It is slow to optimise, and writes little.
set_source_files_properties(src/show/json.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
