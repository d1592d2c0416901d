#include <algorithm>

#include "dialects/lm80c/files/card_format.hpp"
#include "dialects/lm80c/files/older_programs.hpp"
#include "dialects/lm80c/language.hpp"
#include "machines/catalogue.hpp"
#include "machines/firmware/lm80c_firmware.hpp"

namespace polybasic {
namespace {

std::ptrdiff_t errorsIn(const lm80c::OlderProgram& older, const Language& language) {
    std::vector<SourceLine> lines;
    for (ListedLine& line : language.list(older.program))
        lines.push_back({std::move(line.text), static_cast<int>(lines.size()) + 1});
    std::ptrdiff_t count = std::ranges::count(language.check(lines), Finding::Severity::Error, &Finding::severity);
    // These are PRINT's neighbours. Programs hardly use them, and nothing after them is checked.
    for (const SourceLine& line : lines) {
        count += std::ranges::count_if(language.scan(line.text), [](const Lexeme& lexeme) {
            return lexeme.kind == Lexeme::Kind::Keyword &&
                   (lexeme.meaning == "CONT" || lexeme.meaning == "RESET" || lexeme.meaning == "LIST");
        });
    }
    return count;
}

std::optional<ForeignProgram> readOlderLm80cProgram(ByteView file, const Language& language) {
    const bool is64K = language.id() == lm80c::version64K.id;
    const std::vector<lm80c::OlderProgram> readings =
        lm80c::readOlderProgram(file, is64K ? lm80c::version64K : lm80c::version32K);
    if (readings.empty()) return std::nullopt;
    // Read with the wrong revision's keywords, a program is full of mistakes.
    const lm80c::OlderProgram& best =
        *std::ranges::min_element(readings, {}, [&](const auto& older) { return errorsIn(older, language); });
    return ForeignProgram{
        best.program,
        fmt::format(
            "it is taken for a program of the firmware {}, and is read by that revision's keywords; {}", best.revision,
            best.hasTail ? "what follows its last line now lies at another address, so machine code there will not run"
                         : "any addresses in it are still that firmware's"),
        best.for64K != is64K};
}

}  // namespace

void addLm80cParts(Catalogue& catalogue) {
    for (const lm80c::Version& version : {lm80c::version64K, lm80c::version32K})
        catalogue.languages.push_back(lm80c::makeLanguage(version));
    catalogue.volumeFormats.push_back(lm80c::makeCardFormat());
    catalogue.programReaders.push_back({"lm80c", readOlderLm80cProgram});
    catalogue.romEngineTypes.push_back({"lm80c", makeLm80cFirmware});
}

}  // namespace polybasic
