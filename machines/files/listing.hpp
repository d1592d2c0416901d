#pragma once

#include "dialects/engine/language.hpp"

namespace polybasic {

/// One line of text in the machine's codes, with the typography of web pages and word processors undone.
/// Throws a ListingError for `row` if the machine lacks one of its characters.
/// Without a language, the machine is taken to know ASCII.
std::string encodeLine(std::u32string_view line, const Language* language, int row = 0);

/// The numbered lines of a listing, however its file was saved and whatever stands around them.
/// A line that cannot be read throws a ListingError; or, if `findings` is given, is noted there and left out.
/// `findings` also gets a warning for each guess, and for each row that replaces or deletes an earlier line.
std::vector<SourceLine> readListing(ByteView file, const Language& language, std::vector<Finding>* findings = nullptr);
/// Those warnings, each as "FILE:ROW: warning: ...".
std::vector<std::string> listingWarnings(ByteView file, const Language& language, const std::string& fileName);
/// The whole file as UTF-8, row for row, for an editor. The machine's own codes become its characters.
std::string editableText(ByteView file, const Language& language);

/// The number that it starts with; 0 if that is absurdly long.
int lineNumberOf(const SourceLine& line);

/// The row of the file that a line came from, if the loader gave it its number.
std::optional<int> unnumberedRowOf(std::optional<int> number, std::span<const SourceLine> lines);

/// Reads and tokenises a listing. Throws an InputError that starts with `fileName` and the row.
Bytes tokeniseListing(ByteView file, const Language& language, const std::string& fileName,
                      std::vector<std::string>* warnings = nullptr);

/// A program as UTF-8 text, a line to a row.
std::string listingOf(ByteView program, const Language& language);
/// A warning if the program's listing, written to `fileName`, does not give all of it back: machine code after the last
/// line, say, or bytes that were poked into one.
std::optional<std::string> listingLossWarning(ByteView program, const Language& language, const std::string& fileName);

}  // namespace polybasic
