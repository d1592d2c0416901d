if(NOT EMSCRIPTEN)
    # Only compiled, so that the warnings and clang-tidy see it.
    add_library(polybasic_wasm OBJECT)
    polybasic_sources(polybasic_wasm core)
    target_compile_options(polybasic_wasm PRIVATE -O0)
    target_link_libraries(polybasic_wasm PRIVATE polybasic_editor nlohmann_json::nlohmann_json)
    return()
endif()

# A module with no JavaScript of Emscripten's: core.ts gives it the few functions that it imports.
add_executable(polybasic_wasm exports.cpp)
polybasic_sources(polybasic_wasm core)
set_target_properties(polybasic_wasm PROPERTIES OUTPUT_NAME polybasic SUFFIX .wasm)
target_link_libraries(polybasic_wasm PRIVATE polybasic_editor ZLIB::ZLIB)
target_link_options(polybasic_wasm PRIVATE
    --no-entry -sSTANDALONE_WASM -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB
    -sERROR_ON_UNDEFINED_SYMBOLS=0 -sWARN_ON_UNDEFINED_SYMBOLS=0
    -sEXPORTED_FUNCTIONS=_malloc,_free)
# The time goes to the chips and the dialects.
target_compile_options(polybasic_machines PRIVATE -Os)
