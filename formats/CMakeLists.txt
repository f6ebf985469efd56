frond_layer(formats ON explain)
if(FROND_PROGRAMS)
  add_subdirectory(minizinc)
endif()
