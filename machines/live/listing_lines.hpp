#pragma once

#include <map>

#include "dialects/engine/language.hpp"

namespace polybasic {

/// A program line of an editor's text.
struct ListingLine {
    /// From 0.
    int row = 0;
    /// The number that the machine is given, whether or not it is written there.
    int number = 0;
    /// What renumbering leaves alone: the line in capitals, without its blanks and line numbers.
    std::string body;
};

/// Rows that cannot be read are left out.
std::vector<ListingLine> linesOfListing(std::string_view text, const Language& language);

/// How many lines of `before` are still there, under any number.
std::size_t survivingLines(std::span<const ListingLine> before, std::span<const ListingLine> after);
/// The new number of each line that can be followed through a renumbering, or through an edit in one place.
std::map<int, int> followLines(std::span<const ListingLine> before, std::span<const ListingLine> after);

}  // namespace polybasic
