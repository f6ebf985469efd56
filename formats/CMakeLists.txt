frond_layer(formats ON explain)
add_subdirectory(minizinc)
