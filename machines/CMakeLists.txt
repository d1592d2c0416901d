pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET libzip)
find_package(PNG REQUIRED)

add_library(polybasic_machines STATIC)
polybasic_sources(polybasic_machines .)
polybasic_embed(polybasic_machines shippedProfileFiles profiles/*.json)
target_link_libraries(polybasic_machines
    PUBLIC polybasic_dialects
    PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> PkgConfig::LIBZIP PNG::PNG ZLIB::ZLIB)
