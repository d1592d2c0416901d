find_package(CLI11 REQUIRED)

add_library(polybasic_frontend STATIC)
polybasic_sources(polybasic_frontend common)
target_link_libraries(polybasic_frontend PUBLIC polybasic_machines PRIVATE CLI11::CLI11)
target_compile_definitions(polybasic_frontend PRIVATE POLYBASIC_VERSION="${PROJECT_VERSION}")

add_executable(polybasic)
polybasic_sources(polybasic cli)
target_link_libraries(polybasic PRIVATE polybasic_frontend nlohmann_json::nlohmann_json)
