# It makes no calls to the operating system, so it is built without POLYBASIC_HOST too.
add_library(polybasic_editor STATIC)
polybasic_sources(polybasic_editor .)
target_link_libraries(polybasic_editor PUBLIC polybasic_machines PRIVATE nlohmann_json::nlohmann_json)
target_compile_definitions(polybasic_editor PRIVATE POLYBASIC_VERSION="${PROJECT_VERSION}")
