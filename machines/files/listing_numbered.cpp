// Decides what the rows without a line number are, in a listing whose other rows have one.
#include <algorithm>
#include <charconv>

#include "core/base/text.hpp"
#include "machines/files/listing_rows.hpp"

namespace polybasic {
namespace {

/// No machine takes a longer line, so nothing is gained by joining more.
constexpr std::size_t longestJoinedLine = 1024;

bool isOneOf(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::ranges::find(words, word) != words.end();
}

std::string firstWordOf(std::string_view text) {
    return upperCased(text.substr(0, std::ranges::find_if_not(text, isLetter) - text.begin()));
}

std::string lastWordOf(std::string_view text) {
    return upperCased(text.substr(text.rend() - std::find_if_not(text.rbegin(), text.rend(), isLetter)));
}

LiteralText stateAfter(std::string_view shape) {
    LiteralText state;
    for (const char code : shape) state.pass(low8(code));
    return state;
}

class RowSorter {
public:
    RowSorter(std::vector<TextRow> rows, const Language& language, std::vector<Finding>& findings)
        : rows_(std::move(rows)), keywords_(language.keywords()), findings_(findings) {
        for (const TextRow& row : rows_) {
            shapes_.emplace_back(trimmed(asciiShapeOf(row.text)));
            widest_ = std::max(widest_, row.text.size());
        }
        nextNumbered_.resize(rows_.size(), rows_.size());
        for (std::size_t index = rows_.size(); index-- > 1;)
            nextNumbered_[index - 1] = isNumbered(rows_[index]) ? index : nextNumbered_[index];
    }

    std::vector<TextRow> sort() {
        std::size_t index = 0;
        if (std::ranges::any_of(rows_, isNumbered)) {
            for (; isTitle(index); ++index) leaveOut(index, "this text before the program is left out");
        }
        for (; index < rows_.size(); ++index) {
            // Collections of listings have such rules between their programs.
            constexpr std::size_t shortestRule = 8;
            const std::string& shape = shapes_[index];
            if (!lines_.empty() && shape.size() >= shortestRule && shape.find_first_not_of('-') == std::string::npos) {
                noteGuess(findings_, rows_[index].row, "this rule ends the program; what follows it is not loaded");
                break;
            }
            place(index);
        }
        return std::move(lines_);
    }

    [[nodiscard]] bool holdsStatement() const {
        for (std::size_t index = 0; index < rows_.size(); ++index) {
            if (startsWithKeyword(index) || shapes_[index].find_first_of("=:") != std::string::npos) return true;
        }
        return false;
    }

private:
    [[nodiscard]] int numberAt(std::size_t index) const {
        int number = 0;
        std::from_chars(shapes_[index].data(), shapes_[index].data() + shapes_[index].size(), number);
        return number;
    }

    [[nodiscard]] std::string_view afterNumber(std::size_t index) const {
        const std::string_view shape = shapes_[index];
        return shape.substr(std::min(shape.find_first_not_of("0123456789"), shape.size()));
    }

    /// Prose starts with a capital and goes on in lower case, and keywords are written in one case.
    [[nodiscard]] bool looksLikeStatement(std::size_t index) const {
        const std::string_view text = trimmed(afterNumber(index));
        if (text.empty()) return false;
        if (std::string_view("'?|").find(text.front()) != std::string_view::npos) return true;
        if (isLetter(text.front()) && text.substr(0, text.find('"')).find('=') != std::string_view::npos) return true;
        return std::ranges::any_of(keywords_, [&](std::string_view keyword) {
            return text.starts_with(keyword) || firstWordOf(text) == keyword ? !isCapitalised(text) : false;
        });
    }

    static bool isCapitalised(std::string_view text) { return text.size() > 1 && isUpper(text[0]) && isLower(text[1]); }

    [[nodiscard]] bool startsWithKeyword(std::size_t index) const {
        return looksLikeStatement(index) || std::ranges::count(keywords_, firstWordOf(trimmed(afterNumber(index)))) > 0;
    }

    /// Such as "3D Maze" or "1985 by a reader" too.
    [[nodiscard]] bool isTitle(std::size_t index) const {
        if (!isNumbered(rows_[index])) return true;
        const std::size_t next = nextNumbered_[index];
        const std::string_view rest = afterNumber(index);
        if (next == rows_.size() || rest.empty() || startsWithKeyword(index)) return false;
        return (rest.front() != ' ' && rest.front() != ':') || numberAt(index) > numberAt(next);
    }

    [[nodiscard]] bool isOutOfOrder(std::size_t index) const {
        const std::size_t next = nextNumbered_[index];
        return numberAt(index) <= lastNumber_ ||
               (next < rows_.size() && numberAt(next) > lastNumber_ && numberAt(index) >= numberAt(next));
    }

    [[nodiscard]] bool touchesRowAbove(std::size_t index) const {
        return index > 0 && rows_[index - 1].row + 1 == rows_[index].row;
    }

    /// The prompt or command that the row is, or nothing.
    [[nodiscard]] std::string commandAt(std::size_t index) const {
        std::string_view text = shapes_[index];
        if (text.starts_with('>')) text = trimmed(text.substr(1));
        if (text.empty()) return "READY";
        const std::string word = firstWordOf(text);
        const bool alone = text.find_first_not_of(" .-0123456789", word.size()) == std::string_view::npos;
        return alone && isOneOf(word, {"LIST", "RUN", "NEW", "READY", "OK"}) ? word : "";
    }

    /// Whether this row, or one of the unnumbered rows after it, ends the string that is open.
    [[nodiscard]] bool closesString(std::size_t index) const {
        constexpr std::size_t mostRows = 16;
        for (std::size_t at = index; at < std::min(nextNumbered_[index], index + mostRows); ++at) {
            if (const auto quotes = std::ranges::count(shapes_[at], '"'); quotes > 0)
                return quotes % 2 != 0 || (!isNumbered(rows_[index]) && !looksLikeStatement(index));
        }
        return false;
    }

    /// What goes between the line so far and this row, if the row is certain to be more of it.
    [[nodiscard]] std::optional<std::u32string> jointFor(std::size_t index) const {
        if (lines_.empty() || lastTaken_ + 1 != index || lines_.back().text.size() > longestJoinedLine)
            return std::nullopt;
        const bool numbered = isNumbered(rows_[index]);
        const bool statement = numbered ? startsWithKeyword(index) : looksLikeStatement(index);
        if (numbered && statement) return std::nullopt;
        if (!touchesRowAbove(index) && nextNumbered_[index] == rows_.size()) return std::nullopt;
        const std::string line(trimmedRight(asciiShapeOf(lines_.back().text)));
        const std::string& row = shapes_[index];
        const LiteralText state = stateAfter(line);
        const bool mayBeALine = numbered && !isOutOfOrder(index) && afterNumber(index).starts_with(' ');
        const bool isCommand = !commandAt(index).empty();

        // Screens and printers break every long line at the same column.
        const bool usualWidth = std::ranges::count(std::array{20U, 28U, 32U, 40U, 64U, 72U, 80U}, widest_) > 0;
        if (usualWidth && rows_[index - 1].text.size() == widest_ && !mayBeALine && !isCommand && !statement)
            return rows_[index].text.substr(0, rows_[index].text.find_first_not_of(U' '));
        if (state.inString()) {
            if (!closesString(index) || isCommand) return std::nullopt;
            return rows_[index].text.starts_with(U' ') && !rows_[index].text.starts_with(U"  ") ? U" " : U"";
        }
        if (mayBeALine) return std::nullopt;
        if (state.inRemark()) return numbered || statement || isCommand ? std::nullopt : std::optional(U" ");

        const std::string last = lastWordOf(line);
        const std::string first = firstWordOf(row);
        if (!last.empty() && !first.empty() && !statement &&
            std::ranges::count(keywords_, last + first + (row.substr(first.size()).starts_with('$') ? "$" : "")) > 0)
            return U"";
        if (isOneOf(last,
                    {"THEN", "ELSE", "GOTO", "GOSUB", "TO", "STEP", "AND", "OR", "XOR", "MOD", "NOT", "IF", "FOR"}) ||
            (isOneOf(first, {"THEN", "ELSE", "TO", "STEP", "AND", "OR"}) && !isCapitalised(row)))
            return U" ";
        const auto among = [](char code, std::string_view set) { return set.find(code) != std::string_view::npos; };
        if (among(line.back(), "+-*/^=<>(") || (among(row.front(), ":;,)(+-*/^=<") && row.size() > 1)) return U"";
        if (isCommand || (numbered && afterNumber(index).empty() && !state.inAny())) return std::nullopt;
        const bool isFunction = row.size() > first.size() && among(row[first.size()], "$(");
        if (line.back() == ':' ? statement : among(line.back(), ",;") && (!statement || isFunction)) return U"";
        return std::nullopt;
    }

    void join(std::size_t index, const std::u32string& joint) {
        TextRow& line = lines_.back();
        const std::u32string& text = rows_[index].text;
        line.text += joint + text.substr(asciiShapeOf(text).find_first_not_of(' '));
        lastTaken_ = index;
        noteGuess(findings_, rows_[index].row,
                  fmt::format("this row looks wrapped, and is joined to line {}", lastNumber_));
    }

    void place(std::size_t index) {
        if (const auto joint = jointFor(index)) return join(index, *joint);
        const int row = rows_[index].row;
        const bool numbered = isNumbered(rows_[index]);
        if (const std::string command = commandAt(index); !command.empty() && !lines_.empty()) {
            inOutput_ = command == "RUN";
            return noteGuess(findings_, row,
                             fmt::format("'{}' is not part of the program, and is left out", shapes_[index]));
        }
        if (inOutput_ && !(numbered && looksLikeStatement(index)))
            return leaveOut(index, "this text after RUN is taken for the program's output, and is left out");
        const bool followsLine = !lines_.empty() && lastTaken_ + 1 == index && touchesRowAbove(index);
        if (numbered) {
            if (followsLine && !startsWithKeyword(index) && isOutOfOrder(index) && !afterNumber(index).empty())
                noteGuess(findings_, row, "this row looks wrapped, but starts with a number and is taken for a line");
            lines_.push_back(rows_[index]);
            lastTaken_ = index;
            lastNumber_ = numberAt(index);
            return;
        }
        const std::string& shape = shapes_[index];
        const bool isProse =
            shape.find(' ') != std::string::npos && shape.find_first_of("\"=$();") == std::string::npos;
        if (!lines_.empty() && nextNumbered_[index] == rows_.size() && !looksLikeStatement(index) &&
            (!followsLine || isProse))
            return leaveOut(index, "this text after the program is left out");
        findings_.push_back(
            {.row = row,
             .message = followsLine ? "this line has no line number; it looks wrapped, so join it to the row above"
                                    : "this line has no line number"});
    }

    /// One warning serves for a run of rows.
    void leaveOut(std::size_t index, std::string message) {
        if (lastLeftOut_ != index - 1) noteGuess(findings_, rows_[index].row, std::move(message));
        lastLeftOut_ = index;
    }

    std::vector<TextRow> rows_;
    std::vector<std::string_view> keywords_;
    std::vector<Finding>& findings_;
    /// For each row: its `asciiShapeOf` without blanks around it, and the index of the next row with a number.
    std::vector<std::string> shapes_;
    std::vector<std::size_t> nextNumbered_;
    std::size_t widest_ = 0;

    std::vector<TextRow> lines_;
    std::size_t lastTaken_ = 0;
    std::optional<std::size_t> lastLeftOut_;
    int lastNumber_ = 0;
    bool inOutput_ = false;
};

}  // namespace

std::vector<TextRow> numberedRows(std::vector<TextRow> rows, const Language& language, std::vector<Finding>& findings) {
    return RowSorter(std::move(rows), language, findings).sort();
}

bool isAllProse(const std::vector<TextRow>& rows, const Language& language) {
    std::vector<Finding> unused;
    return !RowSorter(rows, language, unused).holdsStatement();
}

}  // namespace polybasic
