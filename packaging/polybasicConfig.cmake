# For find_package(polybasic): gives the libraries polybasic::core, polybasic::dialects and polybasic::machines.
include(CMakeFindDependencyMacro)
find_dependency(fmt)
find_dependency(ZLIB)
find_dependency(PNG)
find_dependency(PkgConfig)
pkg_check_modules(LIBZIP REQUIRED QUIET IMPORTED_TARGET libzip)
include(${CMAKE_CURRENT_LIST_DIR}/polybasicTargets.cmake)
