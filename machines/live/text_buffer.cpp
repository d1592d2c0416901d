#include "machines/live/text_buffer.hpp"

#include <algorithm>

#include "core/base/text.hpp"
#include "machines/files/plain_text.hpp"

namespace polybasic {
namespace {

bool belongsToWord(char32_t character) {
    return isLetter(static_cast<int>(character)) || isDigit(static_cast<int>(character));
}

std::u32string inCapitals(std::u32string text) {
    for (char32_t& character : text) character = toUpper(character);
    return text;
}

}  // namespace

std::string TextBuffer::text() const {
    std::string all;
    for (const std::u32string& row : now_.rows) all += toUtf8(row) + '\n';
    if (now_.rows.back().empty()) all.pop_back();
    return all;
}

std::string TextBuffer::selectedText() const {
    const Position start = selectionStart(), end = selectionEnd();
    std::string selected;
    for (int row = start.row; row <= end.row; ++row) {
        const std::u32string head = now_.rows[row].substr(0, row == end.row ? end.column : std::u32string::npos);
        selected += toUtf8(head.substr(row == start.row ? start.column : 0)) + (row == end.row ? "" : "\n");
    }
    return selected;
}

void TextBuffer::moveTo(Position position, bool selecting) {
    position.row = std::clamp(position.row, 0, static_cast<int>(now_.rows.size()) - 1);
    position.column = std::clamp(position.column, 0, static_cast<int>(now_.rows[position.row].size()));
    now_.caret = position;
    if (!selecting) now_.anchor = position;
    inWord_ = false;
}

TextBuffer::Position TextBuffer::beside(bool after, bool byWord) const {
    auto [row, column] = now_.caret;
    const std::u32string& line = now_.rows[row];
    const int length = static_cast<int>(line.size());
    if (after && column == length) return row + 1 < std::ssize(now_.rows) ? Position{row + 1, 0} : now_.caret;
    if (!after && column == 0)
        return row > 0 ? Position{row - 1, static_cast<int>(now_.rows[row - 1].size())} : now_.caret;
    do {
        column += after ? 1 : -1;
    } while (byWord && column > 0 && column < length && belongsToWord(line[after ? column : column - 1]));
    return {row, column};
}

void TextBuffer::selectAll() {
    moveTo({});
    moveTo({static_cast<int>(now_.rows.size()), static_cast<int>(now_.rows.back().size())}, true);
}

bool TextBuffer::find(std::string_view wanted) {
    const std::u32string pattern = inCapitals(fromUtf8(wanted).value_or(U""));
    const Position from = selectionEnd();
    for (std::size_t tried = 0; !pattern.empty() && tried <= now_.rows.size(); ++tried) {
        const auto row = static_cast<int>((from.row + tried) % now_.rows.size());
        const std::size_t column = inCapitals(now_.rows[row]).find(pattern, tried == 0 ? from.column : 0);
        if (column == std::u32string::npos) continue;
        moveTo({row, static_cast<int>(column)});
        moveTo({row, static_cast<int>(column + pattern.size())}, true);
        return true;
    }
    return false;
}

std::vector<int> TextBuffer::matchesIn(int row, std::string_view wanted) const {
    const std::u32string pattern = inCapitals(fromUtf8(wanted).value_or(U"")), line = inCapitals(now_.rows[row]);
    std::vector<int> columns;
    for (std::size_t at = line.find(pattern); !pattern.empty() && at != std::u32string::npos;
         at = line.find(pattern, at + pattern.size()))
        columns.push_back(static_cast<int>(at));
    return columns;
}

bool TextBuffer::findBack(std::string_view wanted) {
    const Position from = selectionStart();
    const auto count = static_cast<int>(now_.rows.size());
    for (int tried = 0; tried <= count; ++tried) {
        const int row = (from.row + count - tried) % count;
        std::vector<int> columns = matchesIn(row, wanted);
        if (tried == 0) std::erase_if(columns, [&](int column) { return column >= from.column; });
        if (columns.empty()) continue;
        moveTo({row, columns.back()});
        return find(wanted);
    }
    return false;
}

int TextBuffer::replaceMatches(std::string_view wanted, std::string_view replacement) {
    const std::size_t length = fromUtf8(wanted).value_or(U"").size();
    int count = 0;
    std::string all;
    for (int row = 0; row < std::ssize(now_.rows); ++row) {
        std::size_t done = 0;
        if (row > 0) all += '\n';
        for (const int column : matchesIn(row, wanted)) {
            all += toUtf8(now_.rows[row].substr(done, column - done)).append(replacement);
            done = column + length;
            ++count;
        }
        all += toUtf8(now_.rows[row].substr(done));
    }
    if (count > 0) replaceAll(all);
    return count;
}

void TextBuffer::insert(std::string_view text) {
    constexpr std::size_t mostUndoneRows = 200'000, mostUndoSteps = 500;
    const Position start = selectionStart(), end = selectionEnd();
    if (text.empty() && start == end) return;
    const bool continuesWord = text.size() == 1 && belongsToWord(low8(text[0]));
    if (!continuesWord || !inWord_) undone_.push_back(now_);
    while (undone_.size() > std::clamp<std::size_t>(mostUndoneRows / now_.rows.size(), 1, mostUndoSteps))
        undone_.pop_front();
    redone_.clear();

    std::vector<std::u32string> added = decodeLines(asBytes(std::string(text) + (text.ends_with('\r') ? "\r" : "\n")));
    if (added.empty()) added.emplace_back();
    for (std::u32string& row : added) std::ranges::replace(row, U'\t', U' ');
    added.front().insert(0, now_.rows[start.row], 0, start.column);
    const Position after{start.row + static_cast<int>(added.size()) - 1, static_cast<int>(added.back().size())};
    added.back() += now_.rows[end.row].substr(end.column);
    const auto place = now_.rows.erase(now_.rows.begin() + start.row, now_.rows.begin() + end.row + 1);
    now_.rows.insert(place, added.begin(), added.end());
    moveTo(after);
    inWord_ = continuesWord;
    ++revision_;
}

void TextBuffer::erase(bool after, bool byWord) {
    if (now_.caret == now_.anchor) moveTo(beside(after, byWord), true);
    insert("");
}

void TextBuffer::replaceAll(std::string_view text) {
    const Position caret = now_.caret;
    selectAll();
    insert(text);
    moveTo(caret);
}

void TextBuffer::swapWith(std::deque<Version>& from, std::deque<Version>& to) {
    if (from.empty()) return;
    to.push_back(std::move(now_));
    now_ = std::move(from.back());
    from.pop_back();
    inWord_ = false;
    ++revision_;
}

}  // namespace polybasic
