#pragma once

#include "dialects/engine/language.hpp"

namespace polybasic {

// The steps by which `readListing` gets from a file to lines. Each notes its guesses in `findings`.

/// A row of a listing's file, or several that were one line.
struct TextRow {
    std::u32string text;
    /// From 1.
    int row = 0;
};

/// Follows a line character by character, and knows where its text is kept as written.
class LiteralText {
public:
    void pass(char32_t character);

    [[nodiscard]] bool inString() const { return quoted_; }
    [[nodiscard]] bool inRemark() const { return remark_; }
    [[nodiscard]] bool inAny() const { return quoted_ || remark_ || data_; }

private:
    std::string word_;
    bool quoted_ = false;
    bool remark_ = false;
    bool data_ = false;
};

/// In a row, this plus a code stands for that code of the machine, whatever it looks like.
inline constexpr char32_t firstOwnCode = 0xF0000;

/// Decodes the file, and drops blank rows, a `#!` first row, and code fences with the prose around them.
/// It does not care whether rows have line numbers.
std::vector<TextRow> cleanRows(ByteView file, const Language& language, std::vector<Finding>& findings);

/// Whether the row starts with a digit.
bool isNumbered(const TextRow& row);

/// Whether no row could be a statement or a label.
bool isAllProse(const std::vector<TextRow>& rows, const Language& language);

/// For a listing with line numbers: drops the title and the commands around the program, and joins wrapped rows.
/// Any other row without a number is an error, and is left out.
std::vector<TextRow> numberedRows(std::vector<TextRow> rows, const Language& language, std::vector<Finding>& findings);

/// The row in the machine's codes, without blanks around it. Throws a ListingError.
SourceLine encodeRow(const TextRow& row, const Language& language, std::vector<Finding>& findings);

/// The row with one ASCII character for each of its own: blanks and quotes are plain, and others are `~`.
std::string asciiShapeOf(std::u32string_view text);

inline void noteGuess(std::vector<Finding>& findings, int row, std::string message) {
    findings.push_back({Finding::Severity::Warning, row, 1, std::move(message)});
}

}  // namespace polybasic
