find_package(GTest REQUIRED)
include(GoogleTest)

# In a unity build GCC takes each test file for a header, where a fixture in an unnamed namespace would be a mistake.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)

add_executable(polybasic_tests)
polybasic_sources(polybasic_tests support core dialects machines conformance cli docs)
add_dependencies(polybasic_tests polybasic)
target_link_libraries(polybasic_tests PRIVATE
    polybasic_machines GTest::gmock GTest::gtest_main nlohmann_json::nlohmann_json ZLIB::ZLIB)
target_compile_definitions(polybasic_tests PRIVATE
    POLYBASIC_SOURCE_DIR="${PROJECT_SOURCE_DIR}" POLYBASIC_BINARY_DIR="${PROJECT_BINARY_DIR}")
# The tests spend their time in the libraries; optimising their own code would only slow the build.
target_compile_options(polybasic_tests PRIVATE -O0)
gtest_discover_tests(polybasic_tests DISCOVERY_MODE PRE_TEST)

find_package(Python3 3.9 COMPONENTS Interpreter)
if(POLYBASIC_GUI AND Python3_FOUND)
    add_test(NAME Window
        COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/gui/window_test.py $<TARGET_FILE:polybasic>)
    set_tests_properties(Window PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600 PROCESSORS 2)
endif()
