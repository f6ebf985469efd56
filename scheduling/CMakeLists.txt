frond_layer(scheduling ON explain)
target_include_directories(frond_scheduling PRIVATE ../formats/include)
