#include "dialects/lm80c/language.hpp"

#include "core/base/text.hpp"
#include "dialects/lm80c/check.hpp"
#include "dialects/lm80c/memory/memory_reader.hpp"
#include "dialects/lm80c/porting/rules.hpp"
#include "dialects/lm80c/runtime/interpreter.hpp"
#include "dialects/lm80c/text/character_set.hpp"
#include "dialects/lm80c/text/program.hpp"
#include "dialects/lm80c/text/syntax.hpp"

namespace polybasic::lm80c {
namespace {

class Lm80cLanguage final : public Language {
public:
    explicit Lm80cLanguage(const Version& version) : version_(version), keywords_(version) {}

    [[nodiscard]] std::string_view id() const override { return version_.id; }
    [[nodiscard]] std::string_view family() const override { return "lm80c"; }
    [[nodiscard]] std::string_view title() const override { return version_.title; }

    [[nodiscard]] std::optional<u8> encode(char32_t character) const override { return codeOfCharacter(character); }
    [[nodiscard]] char32_t decode(u8 code) const override { return characterOf(code); }
    [[nodiscard]] std::unique_ptr<Transcriber> makeTranscriber() const override { return lm80c::makeTranscriber(); }

    [[nodiscard]] Bytes tokenise(std::span<const SourceLine> lines) const override {
        return buildProgram(lines, version_);
    }
    [[nodiscard]] std::optional<Finding> loadingWarning(const SourceLine& line) const override {
        return lengthWarning(line);
    }
    [[nodiscard]] std::vector<ListedLine> list(ByteView program) const override {
        program = program.first(std::min(program.size(), basic::Ram::size));
        std::vector<ListedLine> lines;
        for (const basic::LineStart& line : linesOf(program, 0)) {
            lines.push_back({line.number, fmt::format("{} {}", line.number,
                                                      spellLine(textOfLine(program, line.address), keywords_, false))});
        }
        return lines;
    }

    [[nodiscard]] std::optional<Bytes> programInFile(ByteView file) const override {
        const bool isEmptyProgram = (file.size() == 2 || file.size() == 3) && readWord(file.data()) == 0;
        const std::optional<u16> start = isEmptyProgram ? programStart(version_) : startOfProgramFile(file);
        if (!start) return std::nullopt;
        if (*start != programStart(version_)) {
            const bool fromOtherModel = *start == programStart(version64K) || *start == programStart(version32K);
            refuse(
                "it was saved by {}, which numbers its keywords differently; its program starts at &{:04X}, not "
                "&{:04X}",
                fromOtherModel ? "the other LM80C model" : "another revision of the LM80C's firmware", *start,
                programStart(version_));
        }
        return Bytes(file.begin(), file.end());
    }
    [[nodiscard]] Bytes fileOfProgram(ByteView program, std::string_view /*name*/) const override {
        return {program.begin(), program.end()};
    }
    [[nodiscard]] std::string_view fileExtension() const override { return "prg"; }

    [[nodiscard]] std::vector<std::string> runCommands(const FileEntry* file, bool /*onTape*/) const override {
        if (file == nullptr) return {"RUN"};
        return {fmt::format("LOAD \"{}\"", file->name), "RUN"};
    }

    [[nodiscard]] std::vector<std::string_view> keywords() const override {
        std::vector<std::string_view> words;
        for (const Token token : keywords_.all()) {
            const std::string_view spelling = Keywords::spellingOf(token);
            if (isLetter(spelling.front())) words.push_back(spelling.substr(0, spelling.find('(')));
        }
        return words;
    }
    [[nodiscard]] Vocabulary vocabulary() const override { return lm80c::vocabulary(); }
    [[nodiscard]] std::vector<Lexeme> scan(std::string_view line) const override { return scanLine(line, keywords_); }
    [[nodiscard]] const syntax::Grammar* grammar() const override { return &lm80c::grammar(); }
    [[nodiscard]] const porting::Source* portingSource() const override { return &lm80c::portingSource(); }
    [[nodiscard]] const porting::Target* portingTarget() const override { return &lm80c::portingTarget(); }
    [[nodiscard]] std::vector<Finding> check(std::span<const SourceLine> lines) const override {
        return checkListing(lines, *this, version_);
    }
    [[nodiscard]] std::vector<Quirk> quirks() const override { return basic::describeQuirks(quirkTable(version_)); }

    [[nodiscard]] std::unique_ptr<Engine> makeInterpreter(Board& board, bool fixBugs) const override {
        return std::make_unique<Interpreter>(board, version_, fixBugs);
    }
    [[nodiscard]] std::unique_ptr<BasicMemory> makeMemoryReader(Board& board) const override {
        return lm80c::makeMemoryReader(Workspace(basic::Ram(board), version_));
    }

private:
    Version version_;
    Keywords keywords_;
};

}  // namespace

std::unique_ptr<Language> makeLanguage(const Version& version) { return std::make_unique<Lm80cLanguage>(version); }

}  // namespace polybasic::lm80c
