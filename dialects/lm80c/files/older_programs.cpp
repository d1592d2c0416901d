#include "dialects/lm80c/files/older_programs.hpp"

#include <algorithm>

#include "dialects/lm80c/memory/workspace.hpp"
#include "dialects/lm80c/text/program.hpp"

namespace polybasic::lm80c {
namespace {

/// The steps in which the firmware gained keywords. Each renumbered those after it.
enum class KeywordStep : u8 {
    First,
    WithNmi,
    WithPoint,
    WithGprint,
    WithInstr,
    WithPaint,
    WithElse,
    WithDisk,
    WithOpen,
    WithExist
};

struct Revision {
    std::string_view name;
    u16 programStart;
    KeywordStep step;
};

/// The addresses are those in the firmware, except for R3.7 and R3.8, which are taken to share that of R3.9.
constexpr Revision revisions[] = {
    {"R3.13", 0x8241, KeywordStep::WithInstr},  {"R3.14", 0x8241, KeywordStep::WithPaint},
    {"R3.10", 0x8241, KeywordStep::WithGprint}, {"R3.9", 0x8241, KeywordStep::WithPoint},
    {"R3.8", 0x8241, KeywordStep::WithNmi},     {"R3.7", 0x8241, KeywordStep::First},
    {"R3.15", 0x8242, KeywordStep::WithElse},   {"R3.16", 0x8248, KeywordStep::WithElse},
    {"R3.19", 0x8247, KeywordStep::WithElse},   {"R3.21", 0x826F, KeywordStep::WithDisk},
    {"R1.02", 0x5346, KeywordStep::WithElse},   {"R1.03", 0x5337, KeywordStep::WithElse},
    {"R1.04", 0x5367, KeywordStep::WithElse},   {"R1.05", 0x538C, KeywordStep::WithElse},
    {"R1.11", 0x6188, KeywordStep::WithDisk},   {"R1.12", 0x61C8, KeywordStep::WithDisk},
    {"R1.13", 0x61D1, KeywordStep::WithDisk},   {"R1.14", 0x61E5, KeywordStep::WithDisk},
    {"R1.15", 0x55AA, KeywordStep::WithDisk},   {"R1.16", 0x55E6, KeywordStep::WithOpen},
    {"R1.18", 0x5608, KeywordStep::WithOpen},
};

KeywordStep stepThatBrought(u8 token) {
    switch (token) {
    case Nmi: return KeywordStep::WithNmi;
    case Point: return KeywordStep::WithPoint;
    case Gprint: return KeywordStep::WithGprint;
    case Instr: return KeywordStep::WithInstr;
    case Paint: return KeywordStep::WithPaint;
    case Erase:
    case Else: return KeywordStep::WithElse;
    case Disk: return KeywordStep::WithDisk;
    case Open:
    case Close:
    case Put:
    case Get:
    case Eof: return KeywordStep::WithOpen;
    case Exist: return KeywordStep::WithExist;
    default: return KeywordStep::First;
    }
}

/// What each byte from 80 on has to become: a token, or the letters of a keyword that this version lacks.
std::vector<std::string> translationFor(KeywordStep step, const Keywords& keywords) {
    std::vector<std::string> translation;
    for (u8 token = End; token < NoToken; ++token) {
        if (stepThatBrought(token) > step) continue;
        if (token == Files && step < KeywordStep::WithElse) {
            translation.emplace_back("NULL");
        } else if (std::ranges::count(keywords.all(), token) == 0) {
            translation.emplace_back(Keywords::spellingOf(token));
        } else {
            translation.emplace_back(1, static_cast<char>(keywords.storedFor(static_cast<Token>(token))));
        }
    }
    return translation;
}

OlderProgram translated(ByteView file, const Revision& revision, const Version& version) {
    const std::vector<std::string> translation = translationFor(revision.step, Keywords(version));
    OlderProgram older{revision.name, revision.programStart < version32K.workspace};
    std::size_t end = 0;
    for (const basic::LineStart& line : linesOf(file, 0)) {
        older.program.insert(older.program.end(), {1, 1, low8(line.number), high8(line.number)});
        // REM and DATA come before all that was ever renumbered.
        LiteralTracker literals;
        for (const u8 stored : textOfLine(file, line.address)) {
            const std::size_t index = low8(stored - End);
            if (literals.inLiteral() || index >= translation.size()) {
                older.program.push_back(stored);
            } else {
                older.program.insert(older.program.end(), translation[index].begin(), translation[index].end());
            }
            literals.pass(stored);
        }
        older.program.push_back(0);
        end = line.address + lineHeaderSize + textOfLine(file, line.address).size() + 1;
    }
    const ByteView rest = file.subspan(end);
    older.program.insert(older.program.end(), rest.begin(), rest.end());
    older.hasTail = rest.size() > 3;
    relink(older.program, programStart(version));
    return older;
}

}  // namespace

std::vector<OlderProgram> readOlderProgram(ByteView file, const Version& version) {
    const std::optional<u16> start = startOfProgramFile(file);
    std::vector<OlderProgram> readings;
    for (const Revision& revision : revisions) {
        if (revision.programStart == start) readings.push_back(translated(file, revision, version));
    }
    return readings;
}

}  // namespace polybasic::lm80c
