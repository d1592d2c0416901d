#pragma once

#include <map>

#include "dialects/basic/syntax/tree.hpp"

namespace polybasic {

/// A place in an editor's text. Rows count from 1, and columns count characters from 0.
struct SourcePosition {
    int row = 1;
    std::size_t column = 0;
};

/// Puts `text` in place of the characters from `start` up to `end` of a row.
struct SourceEdit {
    int row = 1;
    std::size_t start = 0;
    std::size_t end = 0;
    std::string text;
};

/// The text in an editor, half-typed or not, with the syntax tree of each row. A node's `start` and `end` are columns.
/// In a listing without numbers, a reference to a label is a Label node, and a definition a `$` statement that holds
/// one.
class SourceText {
public:
    /// Takes UTF-8. The language must outlive it.
    SourceText(std::string_view text, const Language& language);

    [[nodiscard]] const Language& language() const { return language_; }
    /// False if it has rows of code, and none has a line number.
    [[nodiscard]] bool isNumbered() const { return numbered_; }
    [[nodiscard]] const std::vector<std::u32string>& rows() const { return rows_; }
    /// The rows that are program lines or labels, in the order of the text.
    [[nodiscard]] const std::vector<syntax::Line>& lines() const { return lines_; }
    [[nodiscard]] const syntax::Line* lineAt(int row) const;
    /// The name, line number or label that touches the position; null if none does.
    [[nodiscard]] const syntax::Node* referenceAt(SourcePosition position) const;

    /// The row that a Target or Label leads to.
    [[nodiscard]] std::optional<int> rowOf(const syntax::Node& reference) const;
    [[nodiscard]] std::optional<int> rowOfLine(int number) const;
    /// The row that the jump at the position leads to; if none is there, that of the row's first jump.
    [[nodiscard]] std::optional<int> jumpTargetAt(SourcePosition position) const;

    /// As it is written, in UTF-8.
    [[nodiscard]] std::string textOf(const syntax::Line& line, const syntax::Node& node) const;
    /// The whole text after edits that do not overlap. Rows keep their ends.
    [[nodiscard]] std::string edited(std::vector<SourceEdit> edits) const;

private:
    void readLabelledRows(const std::vector<SourceLine>& sources);

    const Language& language_;
    std::vector<std::u32string> rows_;
    std::vector<std::string> rowEnds_;
    std::vector<syntax::Line> lines_;
    std::map<int, int> rowsByNumber_;
    std::map<std::string, int> rowsByLabel_;
    bool numbered_ = true;
};

}  // namespace polybasic
