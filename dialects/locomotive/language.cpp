#include "dialects/locomotive/language.hpp"

#include <map>

#include "core/base/text.hpp"
#include "core/bus/board.hpp"
#include "core/media/amsdos_disc.hpp"
#include "core/media/amsdos_header.hpp"
#include "dialects/locomotive/check.hpp"
#include "dialects/locomotive/keywords.hpp"
#include "dialects/locomotive/memory/memory_reader.hpp"
#include "dialects/locomotive/porting/rules.hpp"
#include "dialects/locomotive/runtime/interpreter.hpp"
#include "dialects/locomotive/text/character_set.hpp"
#include "dialects/locomotive/text/lister.hpp"
#include "dialects/locomotive/text/syntax.hpp"
#include "dialects/locomotive/text/tokeniser.hpp"

namespace polybasic::locomotive {

std::string_view LocomotiveBasic::id() const {
    return version_ == Version::Basic10 ? "locomotive-1.0" : "locomotive-1.1";
}

std::string_view LocomotiveBasic::title() const {
    return version_ == Version::Basic10 ? "Locomotive BASIC 1.0" : "Locomotive BASIC 1.1";
}

std::optional<u8> LocomotiveBasic::encode(char32_t character) const { return codeOfCharacter(character); }

char32_t LocomotiveBasic::decode(u8 code) const { return characterOf(code); }

std::unique_ptr<Transcriber> LocomotiveBasic::makeTranscriber() const { return std::make_unique<ControlCodeFilter>(); }

Bytes LocomotiveBasic::tokenise(std::span<const SourceLine> lines) const {
    std::map<u16, Bytes> stored;
    std::size_t size = 0;
    for (const SourceLine& source : lines) {
        if (source.text.size() > longestTypedLine) {
            throw ListingError(source.row, fmt::format("the line has {} characters, and the limit is {}",
                                                       source.text.size(), longestTypedLine));
        }
        const TokenisedLine line = tokeniseLine(source.text, version_);
        if (!line.number) throw ListingError(source.row, "the line needs a number from 1 to 65535");
        if (line.tooLong()) throw ListingError(source.row, "Line too long: its tokens take more than 299 bytes");
        Bytes& place = stored[*line.number];
        size -= place.size();
        place = line.isBlank() ? Bytes() : line.stored();
        size += place.size();
        if (size > 0xFFFF - programStart) throw ListingError(source.row, "the program does not fit the memory");
    }
    Bytes program;
    for (const auto& [number, line] : stored) program.insert(program.end(), line.begin(), line.end());
    program.resize(program.size() + 2);
    return program;
}

std::vector<ListedLine> LocomotiveBasic::list(ByteView program) const {
    std::vector<ListedLine> listed;
    for (const ProgramLine& line : linesOf(program)) listed.push_back({line.number, listLine(line, program, version_)});
    return listed;
}

std::optional<Bytes> LocomotiveBasic::programInFile(ByteView file) const {
    const std::optional<AmsdosHeader> header = AmsdosHeader::of(file);
    if (!header) return std::nullopt;
    if (!header->isBasic())
        refuse("it is a {} file of the CPC, not a BASIC program; run it from a disc", header->kind());
    Bytes program = header->unwrap(file);
    if (program.size() < header->length) {
        refuse("its header promises {} bytes of program, and it has {}", header->length, program.size());
    }
    const std::size_t end = endOfLines(program);
    if (program.size() < end + 2) program.resize(end + 2);
    if (readWord(&program[end]) != 0) refuse("the program is damaged at byte {}: no line can be that long", end);
    return program;
}

Bytes LocomotiveBasic::fileOfProgram(ByteView program, std::string_view name) const {
    const AmsdosName parsed =
        AmsdosName::parse(name.substr(0, std::min(name.find('.'), AmsdosName::stemLength)), 0, 0, false)
            .value_or(AmsdosName());
    return AmsdosHeader{AmsdosHeader::basic, programStart}.wrap(parsed.withExtension("BAS").letters, 0, program);
}

std::vector<std::string> LocomotiveBasic::runCommands(const FileEntry* file, bool onTape) const {
    if (file == nullptr) return {"RUN"};
    if (!onTape) return {"RUN\"" + file->name + '"'};
    // The exclamation mark spares the question for the PLAY key. A machine with BASIC 1.1 starts on its disc.
    const std::string name = file->startsUnnamed ? "" : file->name;
    return {(version_ == Version::Basic11 ? "|TAPE:RUN\"!" : "RUN\"!") + name + '"'};
}

std::vector<std::string_view> LocomotiveBasic::keywords() const {
    std::vector<std::string_view> words;
    for (const Keyword& keyword : keywordTable()) {
        if (existsIn(keyword, version_) && isLetter(keyword.spelling[0])) words.push_back(keyword.spelling);
    }
    return words;
}

Vocabulary LocomotiveBasic::vocabulary() const { return locomotive::vocabulary(); }

std::vector<Lexeme> LocomotiveBasic::scan(std::string_view line) const { return tokeniseLine(line, version_).lexemes; }

const syntax::Grammar* LocomotiveBasic::grammar() const { return &locomotive::grammar(version_); }

const porting::Source* LocomotiveBasic::portingSource() const { return &locomotive::portingSource(); }

const porting::Target* LocomotiveBasic::portingTarget() const { return &locomotive::portingTarget(); }

std::vector<Finding> LocomotiveBasic::check(std::span<const SourceLine> lines) const {
    return checkListing(lines, *this);
}

std::vector<Quirk> LocomotiveBasic::quirks() const { return basic::describeQuirks(quirkTable(version_)); }

std::unique_ptr<Engine> LocomotiveBasic::makeInterpreter(Board& board, bool fixBugs) const {
    return std::make_unique<Interpreter>(board, version_, fixBugs);
}

std::unique_ptr<BasicMemory> LocomotiveBasic::makeMemoryReader(Board& board) const {
    return std::make_unique<MemoryReader>(board.memoryMap(), version_);
}

}  // namespace polybasic::locomotive
