# Built here only so that it is compiled with the project's warnings, and linted.
add_executable(polybasic_embedding)
polybasic_sources(polybasic_embedding ${PROJECT_SOURCE_DIR}/examples/embedding)
target_link_libraries(polybasic_embedding PRIVATE polybasic_machines)

foreach(way prefix deb)
    add_test(NAME Install.${way} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/installed_test ${way} ${PROJECT_BINARY_DIR})
    set_tests_properties(Install.${way} PROPERTIES SKIP_RETURN_CODE 77 RESOURCE_LOCK install_manifest)
endforeach()
