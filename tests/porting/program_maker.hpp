#pragma once

#include <string>

#include "core/base/types.hpp"

namespace polybasic::test {

/// A random program of whole numbers and strings, in the manner of one dialect: "lm80c", "basic-f", "locomotive" or
/// "tiny". It ends, and what it prints stays below a million; but it may stop on an error.
std::string makeProgram(std::string_view family, u64 seed);

}  // namespace polybasic::test
