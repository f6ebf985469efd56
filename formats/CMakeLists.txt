frond_layer(formats USES kernel search explain scheduling)
target_link_libraries(frond_formats PRIVATE nlohmann_json::nlohmann_json)
