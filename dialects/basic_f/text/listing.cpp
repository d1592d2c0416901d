#include "dialects/basic_f/text/listing.hpp"

#include "dialects/basic_f/text/program.hpp"

namespace polybasic::basic_f {

TokenisedListing::TokenisedListing(std::span<const SourceLine> sourceLines) {
    for (const SourceLine& source : sourceLines) {
        const auto note = [&](Finding::Severity severity, std::size_t column, std::string message) {
            findings.push_back({severity, source.row, static_cast<int>(column) + 1, std::move(message)});
        };
        if (source.text.size() > longestLine) {
            note(Finding::Severity::Error, longestLine,
                 fmt::format("the line has {} characters, and BASIC-F takes {}", source.text.size(), longestLine));
            continue;
        }
        TokenisedLine tokens = tokeniseLine(source.text, {});
        if (const auto& refusal = tokens.refusal) {
            note(Finding::Severity::Error, refusal->column,
                 fmt::format("Err {}: {}", static_cast<int>(refusal->error), refusal->reason));
            // A REM stands in for it, so that jumps to it are not reported too.
            tokens = tokeniseStatements("REM", {}, tokens.number);
        } else if (tokens.number == 0) {
            note(Finding::Severity::Error, 0, "line numbers begin at 1");
        }
        const u16 number = tokens.number;
        lines.erase(number);
        if (number != 0 && !tokens.bytes.empty()) lines[number] = {source, std::move(tokens)};
    }
}

Bytes TokenisedListing::program() const {
    Bytes bytes;
    for (const auto& [number, line] : lines)
        bytes.insert(bytes.end(), line.tokens.bytes.begin(), line.tokens.bytes.end());
    bytes.resize(bytes.size() + programEndSize);
    return bytes;
}

}  // namespace polybasic::basic_f
