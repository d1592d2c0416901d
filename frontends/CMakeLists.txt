find_package(CLI11 REQUIRED)

add_library(polybasic_frontend STATIC)
polybasic_sources(polybasic_frontend common)
target_link_libraries(polybasic_frontend PUBLIC polybasic_machines PRIVATE CLI11::CLI11)
target_compile_definitions(polybasic_frontend PRIVATE POLYBASIC_VERSION="${PROJECT_VERSION}")

pkg_check_modules(LIBEDIT REQUIRED IMPORTED_TARGET libedit)
add_executable(polybasic)
polybasic_sources(polybasic cli)
target_link_libraries(polybasic PRIVATE
    polybasic_frontend polybasic_editor nlohmann_json::nlohmann_json PkgConfig::LIBEDIT)

if(POLYBASIC_GUI)
    pkg_check_modules(WINDOW REQUIRED IMPORTED_TARGET imgui sdl2 stb gl)
    add_executable(polybasic-gui)
    polybasic_sources(polybasic-gui gui)
    target_link_libraries(polybasic-gui PRIVATE polybasic_frontend PkgConfig::WINDOW)
    target_compile_definitions(polybasic-gui PRIVATE POLYBASIC_VERSION="${PROJECT_VERSION}")
endif()
