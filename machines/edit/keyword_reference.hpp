#pragma once

#include "dialects/engine/language.hpp"

namespace polybasic {

struct KeywordEntry {
    std::string keyword;
    /// Several forms are parted by a comma and a blank.
    std::string syntax;
    std::string meaning;
};

/// From the page in docs/keywords/ that is named after the family, which is compiled in.
std::vector<KeywordEntry> keywordReference(const Language& language);

}  // namespace polybasic
