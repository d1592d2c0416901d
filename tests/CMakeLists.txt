find_package(GTest REQUIRED)
include(GoogleTest)

# In a unity build GCC takes each test file for a header, where a fixture in an unnamed namespace would be a mistake.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)

add_library(polybasic_test_support STATIC)
polybasic_sources(polybasic_test_support support)
target_link_libraries(polybasic_test_support PUBLIC polybasic_machines GTest::gmock)
target_compile_definitions(polybasic_test_support PUBLIC
    POLYBASIC_SOURCE_DIR="${PROJECT_SOURCE_DIR}" POLYBASIC_BINARY_DIR="${PROJECT_BINARY_DIR}")
# The tests spend their time in the libraries; optimising their own code would only slow the build.
target_compile_options(polybasic_test_support PUBLIC -O0)

function(polybasic_test_program target)
    add_executable(${target})
    polybasic_sources(${target} ${ARGN})
    target_link_libraries(${target} PRIVATE
        polybasic_test_support GTest::gtest_main nlohmann_json::nlohmann_json ZLIB::ZLIB)
    gtest_discover_tests(${target} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)
endfunction()

polybasic_test_program(polybasic_tests core dialects machines cli docs released)
add_dependencies(polybasic_tests polybasic)
# Apart, so that the sanitizers need not build the rest.
polybasic_test_program(polybasic_conformance conformance)

find_package(Python3 3.9 COMPONENTS Interpreter)
if(POLYBASIC_GUI AND Python3_FOUND)
    add_test(NAME Window
        COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/gui/window_test.py $<TARGET_FILE:polybasic>)
    set_tests_properties(Window PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600 PROCESSORS 2)
endif()
