# The libraries of a WebAssembly build, and the stand-ins for what Debian's Emscripten lacks.
add_compile_options(-fwasm-exceptions -msign-ext -mnontrapping-fptoint -mbulk-memory)
# With -Os, emcc would inline nothing at all.
add_compile_options(-finline-functions)
add_link_options(-fwasm-exceptions)

# No running machine spends its time in these, so they are compiled for size. The page has to be small.
set(POLYBASIC_SMALL_FOLDERS
    "^frontends|/(check|compare|edit|families|files|media|port|porting|syntax)$")

include(CheckCXXSourceCompiles)
check_cxx_source_compiles("#include <algorithm>\nint main() { int a[1]{}; std::ranges::sort(a); }" POLYBASIC_HAS_RANGES)
if(NOT POLYBASIC_HAS_RANGES)
    include_directories(SYSTEM ${CMAKE_CURRENT_LIST_DIR}/include)
    add_compile_options("SHELL:-include libcxx13.hpp")
endif()

# These are only headers, so the host's serve. Links to them keep the host's other headers off the include path.
set(host_headers ${PROJECT_BINARY_DIR}/host_headers)
file(MAKE_DIRECTORY ${host_headers})
foreach(header fmt/core.h nlohmann/json.hpp stb/stb_image.h)
    cmake_path(GET header PARENT_PATH folder)
    find_path(POLYBASIC_HEADERS_${folder} ${header} PATHS /usr/include /usr/local/include NO_CMAKE_FIND_ROOT_PATH REQUIRED)
    file(CREATE_LINK ${POLYBASIC_HEADERS_${folder}}/${folder} ${host_headers}/${folder} SYMBOLIC)
endforeach()
include_directories(SYSTEM ${host_headers})
add_library(nlohmann_json::nlohmann_json INTERFACE IMPORTED)

# Compiled once, instead of in every source file.
file(CONFIGURE OUTPUT fmt.cpp CONTENT "#include <fmt/format-inl.h>
template auto fmt::detail::dragonbox::to_decimal(float) noexcept -> decimal_fp<float>;
template auto fmt::detail::dragonbox::to_decimal(double) noexcept -> decimal_fp<double>;
template auto fmt::detail::locale_ref::get<std::locale>() const -> std::locale;
template auto fmt::detail::thousands_sep_impl(locale_ref) -> thousands_sep_result<char>;
template auto fmt::detail::decimal_point_impl(locale_ref) -> char;
template void fmt::detail::buffer<char>::append(const char*, const char*);
template void fmt::detail::vformat_to(buffer<char>&, string_view, basic_format_args<format_context>, locale_ref);\n")
add_library(polybasic_stand_ins STATIC ${CMAKE_CURRENT_LIST_DIR}/zlib.cpp ${PROJECT_BINARY_DIR}/fmt.cpp)
target_include_directories(polybasic_stand_ins PUBLIC ${CMAKE_CURRENT_LIST_DIR})
add_library(fmt::fmt ALIAS polybasic_stand_ins)
add_library(ZLIB::ZLIB ALIAS polybasic_stand_ins)
