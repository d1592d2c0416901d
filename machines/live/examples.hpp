#pragma once

#include <string>
#include <vector>

#include "dialects/engine/language.hpp"
#include "machines/profile/profile.hpp"

namespace polybasic {

/// One of the listings in examples/, which are compiled in.
struct Example {
    /// The folder below examples/.
    std::string folder;
    std::string name;
    /// From its first REM.
    std::string description;
    std::string_view text;
};

/// Those for a language: its folder is named after the family, or after one of its machines.
std::vector<Example> examplesFor(const Language& language, std::span<const Profile> machines = Profile::shipped());
/// Programs for several dialects at once.
std::vector<Example> comparisonExamples();

}  // namespace polybasic
