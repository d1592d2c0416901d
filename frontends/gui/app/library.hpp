#pragma once

#include <string>
#include <vector>

#include "dialects/engine/language.hpp"

/// The examples and keyword references that are compiled into the window.
namespace polybasic::gui {

struct Example {
    /// The folder below examples/.
    std::string folder;
    std::string name;
    /// From its first REM.
    std::string description;
    std::string_view text;
};

struct KeywordEntry {
    std::string keyword;
    std::string syntax;
    std::string meaning;
};

/// Those for a language: its folder is named after the family, or after one of its machines.
std::vector<Example> examplesFor(const Language& language);
/// Programs for several dialects at once.
std::vector<Example> comparisonExamples();
/// From the page in docs/keywords/ that is named after the family.
std::vector<KeywordEntry> keywordReference(const Language& language);

}  // namespace polybasic::gui
