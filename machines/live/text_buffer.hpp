#pragma once

#include <algorithm>
#include <deque>
#include <string>
#include <vector>

namespace polybasic {

/// The text of an editor, with its caret, selection and undo. Text goes in and out as UTF-8.
class TextBuffer {
public:
    struct Position {
        bool operator==(const Position&) const = default;
        bool operator<(const Position& other) const {
            return row != other.row ? row < other.row : column < other.column;
        }
        int row = 0;
        int column = 0;
    };

    [[nodiscard]] const std::vector<std::u32string>& rows() const { return now_.rows; }
    /// Every row but an empty last one ends in a newline.
    [[nodiscard]] std::string text() const;
    /// Grows with every change of the text.
    [[nodiscard]] unsigned revision() const { return revision_; }
    [[nodiscard]] Position caret() const { return now_.caret; }
    [[nodiscard]] Position selectionStart() const { return std::min(now_.caret, now_.anchor); }
    [[nodiscard]] Position selectionEnd() const { return std::max(now_.caret, now_.anchor); }
    [[nodiscard]] std::string selectedText() const;

    /// Takes the nearest place in the text. `selecting` keeps the selection's other end.
    void moveTo(Position position, bool selecting = false);
    /// The place one character, or one word, before or after the caret.
    [[nodiscard]] Position beside(bool after, bool byWord = false) const;
    void selectAll();
    /// Selects the next match after the caret, in either case, going round the end. Returns false if there is none.
    bool find(std::string_view wanted);
    /// The same for the match before the selection.
    bool findBack(std::string_view wanted);
    /// The columns of a row at which matches start. They do not overlap.
    [[nodiscard]] std::vector<int> matchesIn(int row, std::string_view wanted) const;
    /// One edit to undo. Returns how many matches it has replaced.
    int replaceMatches(std::string_view wanted, std::string_view replacement);

    /// Takes the place of the selection.
    void insert(std::string_view text);
    /// Erases the selection, or else up to the place beside the caret.
    void erase(bool after, bool byWord = false);
    void replaceAll(std::string_view text);
    void undo() { swapWith(undone_, redone_); }
    void redo() { swapWith(redone_, undone_); }

private:
    struct Version {
        std::vector<std::u32string> rows{U""};
        Position caret;
        Position anchor;
    };

    void swapWith(std::deque<Version>& from, std::deque<Version>& to);

    Version now_;
    std::deque<Version> undone_;
    std::deque<Version> redone_;
    unsigned revision_ = 0;
    /// A word is being typed, which is undone as one.
    bool inWord_ = false;
};

}  // namespace polybasic
