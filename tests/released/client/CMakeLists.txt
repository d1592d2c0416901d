cmake_minimum_required(VERSION 3.22)
project(client LANGUAGES CXX)

find_package(polybasic 0.1 REQUIRED)
add_executable(client main.cpp)
target_link_libraries(client PRIVATE polybasic::machines)
