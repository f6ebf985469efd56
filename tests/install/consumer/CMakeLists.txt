# A project that uses an installed Frond. The test adds main.cpp, the README's program.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

find_package(frond 0.1 REQUIRED)
add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE frond::frond)
