add_library(polybasic_dialects STATIC)
polybasic_sources(polybasic_dialects .)
polybasic_embed(polybasic_dialects glyphSheets *.glyphs)
target_link_libraries(polybasic_dialects PUBLIC polybasic_core)
