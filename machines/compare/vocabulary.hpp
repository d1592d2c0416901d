#pragma once

#include <string>

namespace polybasic {

// What the dialects call the same thing, and what they mean by the same word. Families are as `Language::family` names
// them.

/// What to write in this family for a keyword of another. Empty if it has nothing of the kind.
std::string_view equivalentOf(std::string_view keyword, std::string_view family);

/// For a keyword that means different things in different dialects, its meaning here and there. Empty for any other.
std::string contrastOf(std::string_view keyword, std::string_view family);

/// The same against one other family. Empty if it means the same there.
std::string contrastOf(std::string_view keyword, std::string_view family, std::string_view otherFamily);

}  // namespace polybasic
