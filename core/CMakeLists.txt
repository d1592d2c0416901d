add_library(polybasic_core STATIC)
polybasic_sources(polybasic_core .)
target_compile_features(polybasic_core PUBLIC cxx_std_20)
target_link_libraries(polybasic_core PUBLIC fmt::fmt PRIVATE ZLIB::ZLIB)
