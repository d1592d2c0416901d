add_executable(polybasic_differential)
polybasic_sources(polybasic_differential . EXCEPT folder)
target_link_libraries(polybasic_differential PRIVATE polybasic_frontend ZLIB::ZLIB)

add_executable(polybasic_both_engines)
polybasic_sources(polybasic_both_engines folder)
target_link_libraries(polybasic_both_engines PRIVATE polybasic_frontend)
foreach(machine lm80c m5 tinybasrv)
    add_test(NAME BothEngines.${machine}
        COMMAND polybasic_both_engines ${PROJECT_SOURCE_DIR}/tests/timing/${machine} -m ${machine})
    set_tests_properties(BothEngines.${machine} PROPERTIES SKIP_RETURN_CODE 77)
endforeach()

file(GLOB grammars CONFIGURE_DEPENDS grammars/*.grammar)
foreach(grammar IN LISTS grammars)
    cmake_path(GET grammar STEM name)
    add_test(NAME Differential.${name} COMMAND polybasic_differential ${grammar} --count 30)
    set_tests_properties(Differential.${name} PROPERTIES SKIP_RETURN_CODE 77)
endforeach()
