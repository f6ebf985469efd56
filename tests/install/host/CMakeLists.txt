# A strict project that fetches Frond. The test adds main.cpp, the README's program.
cmake_minimum_required(VERSION 3.25)
project(host LANGUAGES CXX)
include(CTest)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
add_compile_options(-Wall -Wextra -Wconversion -Wshadow -Werror)

add_executable(consumer main.cpp)
install(TARGETS consumer)

include(FetchContent)
if(REPOSITORY)
  FetchContent_Declare(frond GIT_REPOSITORY ${REPOSITORY} GIT_TAG ${COMMIT})
  FetchContent_MakeAvailable(frond)
  target_link_libraries(consumer PRIVATE frond::frond)
endif()
