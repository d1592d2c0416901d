#include "machines/live/document.hpp"

#include <algorithm>
#include <utility>

#include "core/base/text.hpp"
#include "machines/files/listing.hpp"
#include "machines/host/output_file.hpp"
#include "machines/limits.hpp"

namespace polybasic {

void Document::open(std::string_view text, std::string title, std::string path) {
    buffer_.replaceAll(text);
    buffer_.moveTo({});
    savedText_ = buffer_.text();
    title_ = std::move(title);
    path_ = std::move(path);
    diverged_ = foreign_ = written_ = loading_ = false;
    trackedText_ = savedText_;
}

void Document::save(const std::string& path) {
    const std::string text = buffer_.text();
    writeFile(path, asBytes(text));
    savedText_ = text;
    written_ = false;
    path_ = path;
    title_ = path.substr(path.rfind('/') + 1);
}

std::string Document::textInFile() const {
    TextBuffer file;
    const Bytes bytes = readFile(path_, limits::listingBytes);
    file.insert(language_ != nullptr ? editableText(bytes, *language_) : std::string(asText(bytes)));
    return file.text();
}

bool Document::fileHasChanged() const {
    try {
        return !path_.empty() && textInFile() != savedText_;
    } catch (const InputError&) {
        // A file that is gone holds nothing that could be overwritten.
        return false;
    }
}

void Document::reload() {
    savedText_ = textInFile();
    buffer_.replaceAll(savedText_);
    written_ = false;
}

void Document::carryOver(const Document& other) {
    open(other.buffer_.text(), other.title_, other.path_);
    savedText_ = other.savedText_;
    written_ = other.written_;
}

bool Document::unsaved() const {
    const std::string text = buffer_.text();
    return diverged_ || (text != savedText_ && text.find_first_not_of(" \n") != std::string::npos);
}

std::optional<int> Document::numberWrittenAt(int row) const {
    constexpr std::size_t mostDigits = 9;
    const std::u32string& text = buffer_.rows()[row];
    std::size_t at = std::min(text.find_first_not_of(U' '), text.size());
    std::optional<int> number;
    for (const std::size_t end = std::min(text.size(), at + mostDigits); at < end; ++at) {
        if (!isDigit(static_cast<int>(text[at]))) break;
        number = number.value_or(0) * 10 + static_cast<int>(text[at] - U'0');
    }
    return number;
}

const std::map<int, int>& Document::numbersByRow() const {
    if (language_ == nullptr || std::exchange(numberedRevision_, buffer_.revision()) == buffer_.revision())
        return numbers_;
    numbers_.clear();
    std::vector<Finding> unreadable;
    for (const SourceLine& line : readListing(asBytes(buffer_.text()), *language_, &unreadable))
        numbers_.emplace(line.row - 1, lineNumberOf(line));
    return numbers_;
}

bool Document::hasUnnumberedLines() const {
    return std::ranges::any_of(numbersByRow(), [this](const auto& line) { return !numberWrittenAt(line.first); });
}

std::optional<int> Document::lineAt(int row) const {
    const auto found = numbersByRow().find(row);
    return found != numbersByRow().end() ? found->second : numberWrittenAt(row);
}

std::optional<int> Document::rowOf(int line) const {
    for (auto row = static_cast<int>(buffer_.rows().size()); row-- > 0;) {
        if (lineAt(row) == line) return row;
    }
    return std::nullopt;
}

int Document::shownNumberOf(int line) const {
    const std::optional<int> row = hasUnnumberedLines() ? rowOf(line) : std::nullopt;
    return row ? *row + 1 : line;
}

std::optional<int> Document::lineShownAs(int number) const {
    if (!hasUnnumberedLines()) return rowOf(number) ? std::optional(number) : std::nullopt;
    return number >= 1 && number <= std::ssize(buffer_.rows()) ? lineAt(number - 1) : std::nullopt;
}

std::string Document::inOwnTerms(std::string message) const {
    constexpr std::string_view word = "line ";
    const std::size_t start = hasUnnumberedLines() ? lowerCased(message).find(word) : std::string::npos;
    if (start == std::string::npos) return message;
    const std::size_t digits = start + word.size();
    const std::size_t end = std::min(message.find_first_not_of("0123456789", digits), message.size());
    const long long line = parseInteger(message.substr(digits, end - digits)).value_or(-1);
    if (line != low16(line) || !rowOf(low16(line))) return message;
    return message.replace(start, end - start,
                           fmt::format("{}ow {}", message[start] == 'L' ? 'R' : 'r', shownNumberOf(low16(line))));
}

std::vector<Lexeme> scanRow(std::u32string_view row, const Language& language) {
    std::string codes;
    for (const char32_t character : row) codes += static_cast<char>(language.encode(character).value_or('?'));
    return language.scan(codes);
}

std::pair<std::size_t, std::size_t> statementSpan(std::u32string_view row, const Language& language, int index) {
    const std::array<SourceLine, 1> probe{{{"1 A=1:B=2", 1}}};
    const std::vector<Finding> complaints = language.check(probe);
    const bool takesColon = std::ranges::count(complaints, Finding::Severity::Error, &Finding::severity) == 0;
    const char32_t separator = takesColon ? U':' : U';';
    std::size_t start = 0;
    bool afterSeparator = false;
    for (const Lexeme& lexeme : scanRow(row, language)) {
        if (lexeme.kind == Lexeme::Kind::LineNumber)
            start = std::min(row.find_first_not_of(U' ', lexeme.start + lexeme.length), row.size());
        const bool separates =
            lexeme.kind == Lexeme::Kind::Symbol && lexeme.start < row.size() && row[lexeme.start] == separator;
        // Tiny BASIC runs what follows THEN as a part of its IF.
        const bool branches = takesColon && lexeme.kind == Lexeme::Kind::Keyword &&
                              (lexeme.meaning == "THEN" || lexeme.meaning == "ELSE");
        const bool followsSeparator = std::exchange(afterSeparator, separates);
        if (!separates && !branches) continue;
        if (!(branches && followsSeparator) && index-- == 0) return {start, lexeme.start};
        start = lexeme.start + lexeme.length;
    }
    return {index == 0 ? start : 0, row.size()};
}

}  // namespace polybasic
