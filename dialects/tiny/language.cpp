#include "dialects/tiny/language.hpp"

#include "core/base/text.hpp"
#include "dialects/tiny/check.hpp"
#include "dialects/tiny/memory/memory_reader.hpp"
#include "dialects/tiny/porting/rules.hpp"
#include "dialects/tiny/runtime/interpreter.hpp"
#include "dialects/tiny/text/program.hpp"
#include "dialects/tiny/text/syntax.hpp"
#include "dialects/tiny/text/tokeniser.hpp"

namespace polybasic::tiny {
namespace {

class TinyTranscriber final : public Transcriber {
public:
    void append(std::string& text, u8 code) override {
        if (code == '\n' || code == '\f') {
            if (code == '\n' || column_ > 0) text += '\n';
            column_ = 0;
        } else if (code == '\t') {
            do {
                append(text, ' ');
            } while (column_ % Screen::tabWidth != 0);
        } else if (isKeyword(code)) {
            for (const char letter : spelledOut({&code, 1})) append(text, low8(letter));
        } else if (code != '\b') {
            appendUtf8(text, hasGlyph(code) ? characterOf(code) : U'.');
            ++column_;
        }
    }

private:
    std::size_t column_ = 0;
};

/// How many keys the lexeme at the start of `keys` takes, and its kind, given the keyword just before it.
std::pair<std::size_t, Lexeme::Kind> measureLexeme(std::span<const Keystroke> keys, u8 previous) {
    using enum Lexeme::Kind;
    const auto codeAt = [&](std::size_t index) { return index < keys.size() ? keys[index].code : endOfLine; };
    std::size_t count = 1;
    if (previous == codeOf(Token::Rem)) return {keys.size(), Comment};
    if (isKeyword(codeAt(0))) return {1, Keyword};
    if (isUpper(codeAt(0)) || codeAt(0) == '@') return {1, Name};
    if (codeAt(0) == '"') {
        while (count < keys.size() && codeAt(count) != '"') count += codeAt(count) == '\\' ? 2 : 1;
        return {std::min(count + 1, keys.size()), String};
    }
    const bool binary = codeAt(0) == 'b' && (codeAt(1) == '0' || codeAt(1) == '1');
    if (!binary && !isDigit(codeAt(0))) return {1, Symbol};
    while (isDigit(codeAt(count)) && (!binary || codeAt(count) <= '1')) ++count;
    const bool jumps = previous == codeOf(Token::Goto) || previous == codeOf(Token::Gosub);
    return {count, previous == 0 ? LineNumber : jumps && !binary ? JumpTarget : Number};
}

class TinyLanguage final : public Language {
public:
    TinyLanguage(std::string_view id, Version version) : id_(id), version_(version) {}

    [[nodiscard]] std::string_view id() const override { return id_; }
    [[nodiscard]] std::string_view family() const override { return "tiny"; }
    [[nodiscard]] std::string_view title() const override { return "Tiny BASIC 1.0"; }

    [[nodiscard]] std::optional<u8> encode(char32_t character) const override {
        for (u8 code = ' '; hasGlyph(code); ++code) {
            if (characterOf(code) == character) return code;
        }
        return std::nullopt;
    }
    [[nodiscard]] char32_t decode(u8 code) const override { return characterOf(code); }
    [[nodiscard]] std::unique_ptr<Transcriber> makeTranscriber() const override {
        return std::make_unique<TinyTranscriber>();
    }

    [[nodiscard]] Bytes tokenise(std::span<const SourceLine> lines) const override { return programOf(lines); }

    [[nodiscard]] std::vector<ListedLine> list(ByteView program) const override {
        std::vector<ListedLine> lines;
        for (unsigned number = 0; number < linesPerFile; ++number) {
            const ByteView codes = storedLine(program, number);
            if (!codes.empty())
                lines.push_back({static_cast<int>(number), fmt::format("{:3} {}", number, spelledOut(codes))});
        }
        return lines;
    }

    [[nodiscard]] std::optional<Bytes> programInFile(ByteView file) const override {
        if (file.size() != fileSize || !looksLikeSlots(file)) return std::nullopt;
        return Bytes(file.begin(), file.end());
    }
    [[nodiscard]] Bytes fileOfProgram(ByteView program, std::string_view /*name*/) const override {
        return {program.begin(), program.end()};
    }
    [[nodiscard]] std::string_view fileExtension() const override { return "tbp"; }

    [[nodiscard]] std::vector<std::string> runCommands(const FileEntry* file, bool /*onTape*/) const override {
        if (file == nullptr) return {"RUN"};
        return {"FILE " + file->name, "RUN"};
    }

    [[nodiscard]] std::vector<std::string_view> keywords() const override {
        std::vector<std::string_view> words;
        for (const Keyword& keyword : keywordTable()) words.push_back(keyword.spelling);
        return words;
    }
    [[nodiscard]] Vocabulary vocabulary() const override { return tiny::vocabulary(); }

    [[nodiscard]] std::vector<Lexeme> scan(std::string_view line) const override {
        const std::vector<Keystroke> keys = keystrokesOf(line);
        std::vector<Lexeme> lexemes;
        u8 previous = 0;
        for (std::size_t index = 0; index < keys.size();) {
            const auto [code, start] = keys[index];
            if (code == ' ') {
                ++index;
                continue;
            }
            const auto [count, kind] = measureLexeme(std::span(keys).subspan(index), previous);
            index += count;
            const std::size_t length =
                kind == Lexeme::Kind::Keyword ? keywordName(code).size() : keys[index - 1].place + 1 - start;
            lexemes.push_back({kind, start, length, std::string(line.substr(start, length))});
            previous = code;
        }
        return lexemes;
    }

    [[nodiscard]] const syntax::Grammar* grammar() const override { return &tiny::grammar(); }
    [[nodiscard]] const porting::Source* portingSource() const override { return &tiny::portingSource(); }
    [[nodiscard]] std::vector<Finding> check(std::span<const SourceLine> lines) const override {
        return checkListing(lines, version_);
    }
    [[nodiscard]] std::vector<Quirk> quirks() const override { return basic::describeQuirks(quirkTable()); }

    [[nodiscard]] std::unique_ptr<Engine> makeInterpreter(Board& board, bool fixBugs) const override {
        return std::make_unique<Interpreter>(board, version_, fixBugs);
    }
    [[nodiscard]] std::unique_ptr<BasicMemory> makeMemoryReader(Board& board) const override {
        return std::make_unique<MemoryReader>(board);
    }

private:
    std::string_view id_;
    Version version_;
};

}  // namespace

std::unique_ptr<Language> makeLanguage(bool rcOscillator) {
    if (rcOscillator) return std::make_unique<TinyLanguage>("tiny-1.0-rc", oscillatorVersion);
    return std::make_unique<TinyLanguage>("tiny-1.0", crystalVersion);
}

}  // namespace polybasic::tiny
