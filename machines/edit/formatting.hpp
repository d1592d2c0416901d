#pragma once

#include "machines/edit/source_text.hpp"

namespace polybasic {

/// Spells keywords out in capitals, parts them from names and numbers, and drops surplus blanks. Indents, strings,
/// remarks and DATA stay. So does a row that has an error, or that the machine would then read differently or refuse.
std::vector<SourceEdit> formattingEdits(const SourceText& text);

}  // namespace polybasic
