add_library(polybasic_machines STATIC)
polybasic_embed(polybasic_machines shippedProfileFiles profiles/*.json)
polybasic_embed(polybasic_machines firmwareSymbolFiles debug/firmware/*.sym)
polybasic_embed(polybasic_machines keywordFiles ${PROJECT_SOURCE_DIR}/docs/keywords/*.md)
polybasic_embed(polybasic_machines exampleFiles ${PROJECT_SOURCE_DIR}/examples/*.bas)
polybasic_families(polybasic_machines families)
target_link_libraries(polybasic_machines
    PUBLIC polybasic_dialects
    PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> ZLIB::ZLIB)

if(POLYBASIC_HOST)
    pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET libzip)
    find_package(PNG REQUIRED)
    polybasic_sources(polybasic_machines . EXCEPT no_host)
    target_link_libraries(polybasic_machines PRIVATE PkgConfig::LIBZIP PNG::PNG)
else()
    polybasic_sources(polybasic_machines . EXCEPT host)
endif()
