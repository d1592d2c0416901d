find_package(benchmark QUIET)
find_library(Z80EX_LIBRARY z80ex)
if(NOT benchmark_FOUND OR NOT Z80EX_LIBRARY)
    message(STATUS "The benchmarks need Google Benchmark and libz80ex, and are left out")
    return()
endif()

add_executable(polybasic_benchmarks)
polybasic_sources(polybasic_benchmarks .)
target_link_libraries(polybasic_benchmarks PRIVATE
    polybasic_editor nlohmann_json::nlohmann_json benchmark::benchmark_main ${Z80EX_LIBRARY})
