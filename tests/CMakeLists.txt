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

polybasic_test_program(polybasic_tests core dialects machines cli docs released timing EXCEPT client)
add_dependencies(polybasic_tests polybasic)
# Apart, so that the sanitizers need not build the rest.
polybasic_test_program(polybasic_conformance conformance)
polybasic_test_program(polybasic_syntax_tests syntax porting)
target_sources(polybasic_syntax_tests PRIVATE conformance/cases.cpp differential/grammar.cpp)
add_dependencies(polybasic_syntax_tests polybasic)
add_subdirectory(editor)

# machines/ as POLYBASIC_HOST=OFF builds it. Every object is linked, so any new call into machines/host/ fails here.
add_executable(polybasic_no_host_tests)
polybasic_sources(polybasic_no_host_tests no_host ../machines/no_host)
set(host_objects "polybasic_machines.dir/[./]*(host/|Unity/unity_machines_host_)")
target_sources(polybasic_no_host_tests PRIVATE "$<FILTER:$<TARGET_OBJECTS:polybasic_machines>,EXCLUDE,${host_objects}>")
target_link_libraries(polybasic_no_host_tests PRIVATE polybasic_dialects GTest::gmock GTest::gtest_main ZLIB::ZLIB)
target_compile_options(polybasic_no_host_tests PRIVATE -O0)
add_dependencies(polybasic_no_host_tests polybasic_machines)
gtest_discover_tests(polybasic_no_host_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)

find_package(Python3 3.9 COMPONENTS Interpreter)
if(POLYBASIC_GUI AND Python3_FOUND)
    add_test(NAME Window
        COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/gui/window_test.py $<TARGET_FILE:polybasic>)
    set_tests_properties(Window PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600 PROCESSORS 2)
endif()
