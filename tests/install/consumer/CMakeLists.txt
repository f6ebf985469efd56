cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)
include(CTest)

if(FROND_SOURCE)
  include(FetchContent)
  FetchContent_Declare(frond SOURCE_DIR ${FROND_SOURCE})
  FetchContent_MakeAvailable(frond)
else()
  find_package(frond 0.1 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE frond::frond)
