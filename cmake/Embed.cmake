# polybasic_embed(target function pattern...) compiles the matching files into `target`, and defines
# `std::span<const EmbeddedFile> polybasic::function()`. Names are relative to the current source folder.
if(CMAKE_SCRIPT_MODE_FILE)
    set(arrays "")
    set(entries "")
    set(index 0)
    foreach(path IN LISTS FILES)
        file(READ ${path} hex HEX)
        string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
        cmake_path(RELATIVE_PATH path BASE_DIRECTORY ${BASE} OUTPUT_VARIABLE name)
        string(APPEND arrays "constexpr char file${index}[] = \"${escaped}\";\n")
        string(APPEND entries "    {\"${name}\", {file${index}, sizeof file${index} - 1}},\n")
        math(EXPR index "${index} + 1")
    endforeach()
    file(WRITE ${OUTPUT} "#include <array>\n#include \"core/base/embedded_file.hpp\"\nnamespace polybasic {\n"
        "namespace {\n${arrays}constexpr std::array<EmbeddedFile, ${index}> files{{\n${entries}}};\n}\n"
        "std::span<const EmbeddedFile> ${FUNCTION}() { return files; }\n}\n")
    return()
endif()

function(polybasic_embed target function)
    file(GLOB_RECURSE files CONFIGURE_DEPENDS ${ARGN})
    set(output ${CMAKE_CURRENT_BINARY_DIR}/embedded_${function}.cpp)
    add_custom_command(OUTPUT ${output}
        COMMAND ${CMAKE_COMMAND} "-DFILES=${files}" -DBASE=${CMAKE_CURRENT_SOURCE_DIR} -DOUTPUT=${output}
                -DFUNCTION=${function} -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
        DEPENDS ${files} ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
        VERBATIM)
    target_sources(${target} PRIVATE ${output})
    set_source_files_properties(${output} PROPERTIES
        SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -Wno-overlength-strings)
endfunction()
