add_library(polybasic_dialects STATIC)
polybasic_sources(polybasic_dialects .)
polybasic_embed(polybasic_dialects glyphSheets *.glyphs)
# GCC 12's vectoriser takes words apart into bytes and puts them together again, in the innermost loops.
target_compile_options(polybasic_dialects PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-tree-slp-vectorize>)
target_link_libraries(polybasic_dialects PUBLIC polybasic_core)
