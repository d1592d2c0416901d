#pragma once

#include "machines/edit/source_text.hpp"

namespace polybasic {

struct RenumberOptions {
    /// By default both are 10, or less if the dialect's numbers would run out.
    std::optional<int> first;
    std::optional<int> step;
    /// Lines below this number keep theirs.
    int from = 0;
};

struct Renumbering {
    /// For `SourceText::edited`. Only numbers change, and every row stays where it is.
    std::vector<SourceEdit> edits;
    /// From old to new.
    std::map<int, int> numbers;
    /// Jumps to lines that do not exist, which are left as they are.
    std::vector<Finding> findings;
};

/// Throws a ListingError if the numbers do not fit, or if the program works out where it jumps.
Renumbering renumber(const SourceText& text, const RenumberOptions& options = {});

/// The listing without line numbers, and with a label for each line that is referred to.
/// Throws a ListingError if the program depends on its numbers.
std::string withLabels(const SourceText& text);

/// The number for a new row after this one: ten more, or halfway to the next line. Nothing if this row has no number,
/// or no number is free.
std::optional<int> nextLineNumber(const SourceText& text, int row);

}  // namespace polybasic
