cmake_minimum_required(VERSION 3.22)
project(polybasic VERSION 0.1.0 DESCRIPTION "Four BASIC computers in one program" LANGUAGES CXX)

option(POLYBASIC_GUI "Build the window (needs SDL2, OpenGL and Dear ImGui)" ON)
option(POLYBASIC_TESTS "Build the tests" ON)
option(POLYBASIC_UNITY "Compile each folder as one unit: faster from scratch, slower after a small edit" ON)
option(POLYBASIC_WERROR "Treat compiler warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

include(cmake/Targets.cmake)
include(cmake/Embed.cmake)

find_package(fmt REQUIRED)
find_package(ZLIB REQUIRED)
find_package(nlohmann_json 3.10 REQUIRED)
find_package(PkgConfig REQUIRED)

add_subdirectory(core)
add_subdirectory(dialects)
add_subdirectory(machines)
add_subdirectory(frontends)

if(POLYBASIC_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
