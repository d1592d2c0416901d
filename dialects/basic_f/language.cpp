#include "dialects/basic_f/language.hpp"

#include "core/base/text.hpp"
#include "dialects/basic_f/check.hpp"
#include "dialects/basic_f/keywords.hpp"
#include "dialects/basic_f/memory/memory_reader.hpp"
#include "dialects/basic_f/porting/rules.hpp"
#include "dialects/basic_f/quirks.hpp"
#include "dialects/basic_f/runtime/interpreter.hpp"
#include "dialects/basic_f/text/character_set.hpp"
#include "dialects/basic_f/text/lister.hpp"
#include "dialects/basic_f/text/listing.hpp"
#include "dialects/basic_f/text/syntax.hpp"

namespace polybasic::basic_f {
namespace {

class BasicF final : public Language {
public:
    [[nodiscard]] std::string_view id() const override { return "basic-f"; }
    [[nodiscard]] std::string_view family() const override { return "basic-f"; }
    [[nodiscard]] std::string_view title() const override { return "BASIC-F"; }

    [[nodiscard]] std::optional<u8> encode(char32_t character) const override { return codeOfCharacter(character); }
    [[nodiscard]] char32_t decode(u8 code) const override { return characterOf(code); }
    [[nodiscard]] std::unique_ptr<Transcriber> makeTranscriber() const override { return basic_f::makeTranscriber(); }

    [[nodiscard]] Bytes tokenise(std::span<const SourceLine> lines) const override {
        const TokenisedListing listing(lines);
        for (const Finding& finding : listing.findings) {
            if (finding.severity == Finding::Severity::Error) throw ListingError(finding.row, finding.message);
        }
        return listing.program();
    }

    [[nodiscard]] std::vector<ListedLine> list(ByteView program) const override {
        std::vector<ListedLine> listed;
        for (const StoredLine& line : linesOf(program)) listed.push_back({line.number, listLine(program, line, {})});
        return listed;
    }

    [[nodiscard]] std::optional<Bytes> programInFile(ByteView file) const override {
        if (!isSordCas(file)) return std::nullopt;
        for (SordFile& stored : filesOn(readSordCas(file))) {
            if (stored.header.fileClass() != SordHeader::Class::BasicF) continue;
            const std::vector<StoredLine> lines = linesOf(stored.contents);
            if (stored.contents.size() != (lines.empty() ? 0 : lines.back().end) + programEndSize) {
                refuse("the program {} on the tape is damaged", withoutControls(stored.header.name));
            }
            return std::move(stored.contents);
        }
        refuse("the tape holds no BASIC-F program");
    }

    [[nodiscard]] Bytes fileOfProgram(ByteView program, std::string_view name) const override {
        if (program.size() > basic::Ram::size - at::program)
            refuse("a program of {} bytes is too large for any M5", program.size());
        const SordHeader header{SordHeader::BasicF, std::string(name.substr(0, SordHeader::nameLength)), at::program,
                                low16(program.size())};
        return writeSordCas(SordFile{header, {program.begin(), program.end()}}.blocks());
    }

    [[nodiscard]] std::string_view fileExtension() const override { return "cas"; }

    [[nodiscard]] std::vector<std::string> runCommands(const FileEntry* file, bool onTape) const override {
        if (file == nullptr) return {"run"};
        // A quote cannot be typed in a name, but `?` stands for the rest of one.
        std::string name = file->name.substr(0, file->name.rfind('.'));
        const auto untypable = std::ranges::find_if(name, [](char code) { return code == '"' || low8(code) < ' '; });
        if (untypable != name.end()) name.replace(untypable, name.end(), "?");
        return {fmt::format("run \"{}:{}\"", onTape ? "CMT" : "FX", name)};
    }

    [[nodiscard]] std::vector<std::string_view> keywords() const override {
        std::vector<std::string_view> words;
        for (const Keyword& keyword : keywordTable()) words.push_back(keyword.spelling);
        std::erase_if(words, [](std::string_view spelling) { return !isUpper(spelling[0]); });
        std::ranges::sort(words);
        words.erase(std::unique(words.begin(), words.end()), words.end());
        return words;
    }

    [[nodiscard]] Vocabulary vocabulary() const override { return basic_f::vocabulary(); }
    [[nodiscard]] std::vector<Lexeme> scan(std::string_view line) const override {
        return tokeniseLine(line, {}).lexemes;
    }
    [[nodiscard]] const syntax::Grammar* grammar() const override { return &basic_f::grammar(); }
    [[nodiscard]] const porting::Source* portingSource() const override { return &basic_f::portingSource(); }
    [[nodiscard]] const porting::Target* portingTarget() const override { return &basic_f::portingTarget(); }
    [[nodiscard]] std::vector<Finding> check(std::span<const SourceLine> lines) const override {
        return checkListing(lines, *this);
    }
    [[nodiscard]] std::vector<Quirk> quirks() const override { return basic::describeQuirks(quirkTable()); }

    [[nodiscard]] std::unique_ptr<Engine> makeInterpreter(Board& board, bool fixBugs) const override {
        return std::make_unique<Interpreter>(board, fixBugs);
    }
    [[nodiscard]] std::unique_ptr<BasicMemory> makeMemoryReader(Board& board) const override {
        return std::make_unique<MemoryReader>(board);
    }
};

}  // namespace

std::unique_ptr<Language> makeLanguage() { return std::make_unique<BasicF>(); }

}  // namespace polybasic::basic_f
