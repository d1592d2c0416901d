#include "dialects/lm80c/text/program.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "dialects/basic/vm/error.hpp"
#include "dialects/lm80c/memory/workspace.hpp"

namespace polybasic::lm80c {
namespace {

/// The machine runs lines longer than it lets anyone type, and published listings have some.
constexpr std::size_t longestLoadedLine = 255;

}  // namespace

ByteView textOfLine(ByteView program, std::size_t offset) {
    const ByteView rest = program.subspan(std::min(offset + lineHeaderSize, program.size()));
    return rest.first(std::ranges::find(rest, 0) - rest.begin());
}

std::vector<basic::LineStart> linesOf(ByteView program, u16 start) {
    std::vector<basic::LineStart> lines;
    for (std::size_t at = 0; at + lineHeaderSize < program.size() && readWord(&program[at]) != 0;) {
        lines.push_back({readWord(&program[at + 2]), low16(start + at)});
        at += lineHeaderSize + textOfLine(program, at).size() + 1;
    }
    return lines;
}

Bytes outlineOf(ByteView line) {
    Bytes outline(line.begin(), line.end());
    bool quoted = false;
    bool hasIf = false;
    const auto text = std::span(outline)
                          .last(line.size() - std::min<std::size_t>(lineHeaderSize, line.size()))
                          .first(textOfLine(line, 0).size());
    for (auto byte = text.begin(); byte != text.end(); ++byte) {
        const u8 code = std::exchange(*byte, quoted && *byte != '"' ? basic::uncompiledByte : basic::ownByte);
        if (code == '"') quoted = !quoted;
        hasIf |= !quoted && code == If;
        // An IF looks for its ELSE in a remark too.
        if (quoted || hasIf || code != Rem) continue;
        std::fill(byte + 1, text.end(), basic::uncompiledByte);
        break;
    }
    return outline;
}

void relink(std::span<u8> program, u16 start) {
    for (const basic::LineStart& line : linesOf(program, start)) {
        const std::size_t at = low16(line.address - start);
        writeWord(&program[at], line.address + lineHeaderSize + textOfLine(program, at).size() + 1);
    }
}

TokenisedLine tokeniseSource(const SourceLine& line, const Keywords& keywords) {
    if (line.text.size() > longestLoadedLine) {
        throw ListingError(
            line.row,
            fmt::format("the line is too long: it has {} characters, and the machine takes {} typed or {} loaded",
                        line.text.size(), longestTypedLine, longestLoadedLine));
    }
    try {
        TokenisedLine tokenised = tokeniseLine(line.text, keywords);
        if (!tokenised.number) throw ListingError(line.row, "this line has no line number");
        return tokenised;
    } catch (const basic::Error&) {
        throw ListingError(line.row, fmt::format("line numbers go up to {}", highestLineNumber));
    }
}

std::optional<Finding> lengthWarning(const SourceLine& line) {
    if (line.text.size() <= longestTypedLine) return std::nullopt;
    return Finding{Finding::Severity::Warning, line.row, longestTypedLine + 1,
                   fmt::format("the line is too long to type: it has {} characters, and the machine's editor takes {}",
                               line.text.size(), longestTypedLine)};
}

Bytes buildProgram(std::span<const SourceLine> lines, const Version& version) {
    const Keywords keywords(version);
    std::map<int, Bytes> texts;
    const auto sizeOf = [](const Bytes& text) { return text.empty() ? 0 : lineHeaderSize + text.size() + 1; };
    std::size_t size = 2;
    for (const SourceLine& line : lines) {
        TokenisedLine tokenised = tokeniseSource(line, keywords);
        Bytes& text = texts[tokenised.number.value_or(0)];
        size += sizeOf(tokenised.bytes) - sizeOf(text);
        text = std::move(tokenised.bytes);
        if (size > roomForProgram(version))
            throw ListingError(line.row, "the program does not fit the machine's memory from here on");
    }
    Bytes program;
    for (const auto& [number, text] : texts) {
        if (text.empty()) continue;
        program.insert(program.end(), {1, 1, low8(number), high8(number)});
        program.insert(program.end(), text.begin(), text.end());
        program.push_back(0);
    }
    program.insert(program.end(), {0, 0});
    relink(program, programStart(version));
    return program;
}

std::optional<u16> startOfProgramFile(ByteView file) {
    const std::vector<basic::LineStart> lines = linesOf(file, 0);
    if (lines.empty() || file.size() > 0x10000) return std::nullopt;
    const auto endOf = [&](const basic::LineStart& line) {
        return line.address + lineHeaderSize + textOfLine(file, line.address).size() + 1;
    };
    const u16 start = low16(readWord(file.data()) - endOf(lines.front()));
    const auto isLinked = [&](const basic::LineStart& line) {
        return readWord(&file[line.address]) == start + endOf(line);
    };
    // One line alone could be anything, so the start must also be one that some firmware has.
    const bool usualStart = (start >= 0x5000 && start < 0x6200) || (start >= 0x8000 && start < 0x8400);
    const bool closed = endOf(lines.back()) + 2 <= file.size() && readWord(&file[endOf(lines.back())]) == 0;
    return usualStart && closed && std::ranges::all_of(lines, isLinked) ? std::optional(start) : std::nullopt;
}

}  // namespace polybasic::lm80c
