# Gives a target every source file below the named folders, the project's warnings, and one unity group per folder.
# The sub-folder named after EXCEPT is left out.
function(polybasic_sources target)
    cmake_parse_arguments(PARSE_ARGV 1 given "" EXCEPT "")
    foreach(folder IN LISTS given_UNPARSED_ARGUMENTS)
        cmake_path(ABSOLUTE_PATH folder NORMALIZE)
        file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
        if(given_EXCEPT)
            file(GLOB_RECURSE unwanted ${folder}/${given_EXCEPT}/*.cpp)
            list(REMOVE_ITEM sources "" ${unwanted})
        endif()
        target_sources(${target} PRIVATE ${sources})
        foreach(source IN LISTS sources)
            cmake_path(GET source PARENT_PATH parent)
            cmake_path(RELATIVE_PATH parent BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
            string(MAKE_C_IDENTIFIER ${parent} group)
            set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
            if(EMSCRIPTEN AND parent MATCHES "${POLYBASIC_SMALL_FOLDERS}")
                set(unit ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/Unity/unity_${group}_cxx.cxx)
                set_source_files_properties(${unit} PROPERTIES COMPILE_OPTIONS -Oz)
            endif()
        endforeach()
    endforeach()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${POLYBASIC_UNITY} UNITY_BUILD_MODE GROUP)
    target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
    target_compile_options(${target} PRIVATE
        -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wold-style-cast -Wnon-virtual-dtor
        -Woverloaded-virtual -Wimplicit-fallthrough -Wno-missing-field-initializers
        # GCC 12 reports overlapping copies inside std::string's own operator+ (GCC bug 105329).
        $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
        $<$<CXX_COMPILER_ID:Clang>:-Wno-unused-lambda-capture>
        # WebAssembly's size_t has 32 bits. The limits on files keep their 64-bit sizes within that.
        $<$<BOOL:${EMSCRIPTEN}>:-Wno-shorten-64-to-32>
        $<$<BOOL:${POLYBASIC_WERROR}>:-Werror>)
endfunction()
