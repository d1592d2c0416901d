#include "dialects/basic/porting/porter.hpp"

#include <algorithm>

#include "dialects/basic/porting/expression_reader.hpp"
#include "dialects/basic/porting/layout.hpp"
#include "dialects/basic/porting/loops.hpp"
#include "dialects/basic/porting/reader.hpp"
#include "dialects/basic/porting/writer.hpp"

namespace polybasic::porting {
namespace {

/// Between versions of one dialect only what the target lacks has to change.
PortedProgram withinFamily(std::span<const SourceLine> lines, const Language& from, const Language& to) {
    PortedProgram ported;
    for (SourceLine line : lines) {
        const std::vector<Lexeme> lexemes = from.scan(line.text);
        const std::vector<Lexeme> theirs = to.scan(line.text);
        const bool readAlike = std::ranges::equal(lexemes, theirs, {}, &Lexeme::kind, &Lexeme::kind);
        if (!readAlike || syntax::parseLine(line, to).problems.size() > syntax::parseLine(line, from).problems.size()) {
            ported.findings.push_back(
                {.row = line.row, .message = fmt::format("not ported: {} reads this line differently", to.title())});
            line.text.insert(lexemes.empty() ? 0 : lexemes[0].length, " REM NOT PORTED:");
        }
        ported.lines.push_back(std::move(line));
    }
    return ported;
}

PortedProgram acrossFamilies(std::span<const SourceLine> lines, const Language& from, const Language& to,
                             Survey survey) {
    Program program = readProgram(syntax::parseProgram(lines, from), from, to, survey);
    const Analysis analysis(program, survey);
    portLoops(program, analysis, survey);
    Writer(program, analysis, survey).run();
    std::vector<SourceLine> listing = layOut(program, to, survey.target);
    return {std::move(listing), std::move(program.findings)};
}

std::size_t bytesOf(const SourceLine& line, const Language& language) {
    try {
        return language.tokenise({&line, 1}).size();
    } catch (const InputError&) {
        return line.text.size();
    }
}

Footprint footprintOf(std::span<const SourceLine> lines, const Language& language) {
    using Kind = syntax::Node::Kind;
    Footprint footprint;
    std::set<std::string> seen;
    for (const syntax::Line& line : syntax::parseProgram(lines, language)) {
        footprint.programBytes += static_cast<double>(bytesOf(line.source, language));
        line.walk([&](const syntax::Node& node) {
            if (node.kind == Kind::Variable && seen.insert(node.text).second)
                ++(node.text.ends_with('$') ? footprint.strings : footprint.numbers);
            if (!node.is(Kind::Statement, "DIM")) return;
            for (const syntax::Node& array : node.children) {
                if (array.kind != Kind::Element || !seen.insert(array.text + '(').second) continue;
                double elements = 1;
                for (const syntax::Node& bound : array.children)
                    elements *= numberWritten(bound.text).value_or(Term()).value + 1;
                if (array.text.ends_with('%')) elements /= 4;
                array.text.ends_with('$') ? ++footprint.stringArrays : footprint.numbers += elements;
            }
        });
    }
    return footprint;
}

}  // namespace

PortedProgram portProgram(std::span<const SourceLine> lines, const Language& from, const Language& to,
                          std::size_t ramSize) {
    if (from.portingSource() == nullptr) refuse("programs cannot be ported from {}", from.title());
    if (to.portingTarget() == nullptr)
        refuse("programs cannot be ported to {}: it has too little of the language", to.title());
    if (from.family() == to.family()) return withinFamily(lines, from, to);

    Survey survey{*from.portingSource(), *to.portingTarget(), to.id(), static_cast<double>(ramSize)};
    if (survey.target.reservesStrings) survey.draft = footprintOf(acrossFamilies(lines, from, to, survey).lines, to);
    return acrossFamilies(lines, from, to, survey);
}

}  // namespace polybasic::porting
