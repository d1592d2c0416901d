#include "machines/edit/numbering.hpp"

#include <algorithm>
#include <set>

#include "core/base/text.hpp"
#include "dialects/basic/syntax/grammar.hpp"

namespace polybasic {
namespace {

using syntax::Node;

constexpr int usualStep = 10;

const syntax::Grammar& grammarOf(const SourceText& text) {
    if (text.language().grammar() == nullptr) refuse("{} cannot be renumbered", text.language().title());
    return *text.language().grammar();
}

SourceEdit editOfNumber(const syntax::Line& line, std::string number) {
    const std::string& codes = line.source.text;
    const std::size_t start = codes.find_first_not_of(' ');
    return {line.source.row, start, std::min(codes.find_first_not_of("0123456789", start), codes.size()),
            std::move(number)};
}

void refuseComputedJumps(const SourceText& text) {
    if (grammarOf(text).targets == syntax::Grammar::Targets::Literal) return;
    for (const syntax::Line& line : text.lines()) {
        line.walk([&](const Node& node) {
            const bool jumps = node.text == "GOTO" || node.text == "GOSUB" || node.text == "RESTORE";
            if (node.kind != Node::Kind::Statement || !jumps || node.broken || node.children.empty()) return;
            bool bySymbol = node.children[0].kind == Node::Kind::Target;
            node.children[0].walk([&](const Node& part) {
                bySymbol = bySymbol || part.kind == Node::Kind::Label || part.kind == Node::Kind::String ||
                           part.text.ends_with('$');
            });
            if (!bySymbol)
                throw ListingError(line.source.row, fmt::format("this {} works out its line number, so the lines have "
                                                                "to keep theirs",
                                                                node.text));
        });
    }
}

/// The line that a jump reaches. Where targets are computed, an empty line leads on to the next.
std::optional<int> lineReached(int number, const std::set<int>& numbers, const syntax::Grammar& grammar) {
    const auto found = numbers.lower_bound(number);
    if (found == numbers.end()) return std::nullopt;
    return *found == number || grammar.targets == syntax::Grammar::Targets::Computed ? std::optional(*found)
                                                                                     : std::nullopt;
}

std::set<int> numbersIn(const SourceText& text) {
    std::set<int> numbers;
    for (const syntax::Line& line : text.lines()) {
        if (line.number) numbers.insert(*line.number);
    }
    return numbers;
}

/// Calls `visit` with each line number that is referred to, but for the 0 that stands for none.
template <class Visit>
void forEachTarget(const SourceText& text, const Visit& visit) {
    for (const syntax::Line& line : text.lines()) {
        line.walk([&](const Node& node) {
            if (node.kind == Node::Kind::Target && syntax::numberOf(node) >= grammarOf(text).lowestLine)
                visit(line, node);
        });
    }
}

}  // namespace

Renumbering renumber(const SourceText& text, const RenumberOptions& options) {
    const syntax::Grammar& grammar = grammarOf(text);
    refuseComputedJumps(text);
    const std::set<int> numbers = numbersIn(text);
    // A line 0 may be what starts the program by itself.
    const bool keepsZero = grammar.targets == syntax::Grammar::Targets::Computed;
    const auto firstMoved = numbers.lower_bound(std::max(options.from, keepsZero ? 1 : 0));
    const i64 count = std::distance(firstMoved, numbers.end());
    if (count == 0) return {};
    const int row = text.rowOfLine(*firstMoved).value_or(1);

    int step = options.step.value_or(usualStep);
    const auto lastNumber = [&] { return options.first.value_or(step) + (count - 1) * step; };
    while (!options.step && step > 1 && lastNumber() > grammar.highestLine) step /= 2;
    int next = options.first.value_or(step);
    const int lowest = firstMoved == numbers.begin() ? grammar.lowestLine : *std::prev(firstMoved) + 1;
    if (step < 1) throw ListingError(row, "the step has to be 1 or more");
    if (next < lowest) throw ListingError(row, fmt::format("the first new number has to be {} or more", lowest));
    if (lastNumber() > grammar.highestLine) {
        throw ListingError(row, fmt::format("the last line would be {}, and line numbers end at {}", lastNumber(),
                                            grammar.highestLine));
    }

    Renumbering result;
    for (const int number : numbers) {
        result.numbers[number] = number < *firstMoved ? number : next;
        if (number >= *firstMoved && number != *numbers.rbegin()) next += step;
    }
    for (const syntax::Line& line : text.lines()) {
        if (line.number && result.numbers[*line.number] != *line.number)
            result.edits.push_back(editOfNumber(line, std::to_string(result.numbers[*line.number])));
    }
    forEachTarget(text, [&](const syntax::Line& line, const Node& target) {
        if (const std::optional<int> reached = lineReached(syntax::numberOf(target), numbers, grammar)) {
            result.edits.push_back(
                {line.source.row, target.start, target.end, std::to_string(result.numbers[*reached])});
        } else if (keepsZero && next < grammar.highestLine) {
            // Past the last line, it ends the program.
            result.edits.push_back({line.source.row, target.start, target.end, std::to_string(grammar.highestLine)});
        } else {
            result.findings.push_back({Finding::Severity::Warning, line.source.row, static_cast<int>(target.start) + 1,
                                       fmt::format("there is no line {}; the jump is left as it is", target.text)});
        }
    });
    return result;
}

std::string withLabels(const SourceText& text) {
    if (!text.isNumbered()) return text.edited({});
    const syntax::Grammar& grammar = grammarOf(text);
    refuseComputedJumps(text);
    const std::set<int> numbers = numbersIn(text);
    std::set<int> labelled;
    std::vector<SourceEdit> edits;
    constexpr int pastLastLine = -1;
    const auto labelOf = [](int number) { return number == pastLastLine ? "finish" : fmt::format("line{}", number); };
    forEachTarget(text, [&](const syntax::Line& line, const Node& target) {
        const std::optional<int> reached = lineReached(syntax::numberOf(target), numbers, grammar);
        if (!reached && grammar.targets != syntax::Grammar::Targets::Computed)
            throw ListingError(line.source.row, fmt::format("there is no line {}", target.text));
        labelled.insert(reached.value_or(pastLastLine));
        // A label needs the blanks that a number does without.
        const std::string& codes = line.source.text;
        edits.push_back({line.source.row, target.start, target.end,
                         (isLetter(codes[target.start - 1]) ? " " : "") + labelOf(reached.value_or(pastLastLine)) +
                             (isLetter(codes[target.end]) ? " " : "")});
    });
    std::optional<int> previous;
    for (const syntax::Line& line : text.lines()) {
        if (!line.number || line.number <= previous || line.statements.empty())
            throw ListingError(line.source.row, "this row is out of order, or replaces or deletes a line");
        previous = line.number;
        SourceEdit edit = editOfNumber(line, labelled.contains(*line.number) ? labelOf(*line.number) + ":\n  " : "  ");
        edit.start = 0;
        edit.end += line.source.text[edit.end] == ' ' ? 1 : 0;
        edits.push_back(std::move(edit));
    }
    std::string listing = text.edited(std::move(edits));
    if (labelled.contains(pastLastLine))
        listing += (listing.ends_with('\n') ? "" : "\n") + labelOf(pastLastLine) + ":\n";
    return listing;
}

std::optional<int> nextLineNumber(const SourceText& text, int row) {
    const syntax::Line* line = text.lineAt(row);
    if (line == nullptr || !line->number || text.language().grammar() == nullptr) return std::nullopt;
    const int number = *line->number;
    const int highest = text.language().grammar()->highestLine;
    const std::set<int> numbers = numbersIn(text);
    const auto following = numbers.upper_bound(number);
    const int gap = (following != numbers.end() ? *following : highest + 1) - number;
    constexpr int fewLines = 1000;
    const int wanted = highest < fewLines ? 1 : usualStep;
    if (gap < 2) return std::nullopt;
    return number + (wanted < gap ? wanted : gap / 2);
}

}  // namespace polybasic
