#include "dialects/basic/porting/reader.hpp"

#include <algorithm>

#include "core/base/text.hpp"
#include "dialects/basic/porting/print_reader.hpp"
#include "dialects/basic/syntax/grammar.hpp"
#include "dialects/basic/vm/fields.hpp"

namespace polybasic::porting {
namespace {

/// Reads the statements that all dialects share, and leaves the others to the source's rules.
class StatementReader {
    using Node = syntax::Node;
    using Items = std::span<const Node>;

public:
    StatementReader(std::span<const syntax::Line> lines, const Language& from, const Language& to, const Survey& survey,
                    Program& program)
        : survey_(survey),
          values_(from, to, survey, program),
          passesMissingLines_(from.grammar()->targets == syntax::Grammar::Targets::Computed) {
        for (const syntax::Line& line : lines) {
            if (line.number) numbers_.insert(*line.number);
            line.walk([&](const Node& node) {
                if (node.is(Kind::Statement, "$") && !node.children.empty())
                    labels_.emplace(node.children[0].text, line.number.value_or(0));
            });
        }
    }

    Block read(const syntax::Line& line) {
        values_.line = &line;
        Block block{line.number, line.source.row, {Term::statement("@", {labelOfLine(line.number.value_or(-1))})}};
        block.statements.push_back(branch(line.statements));
        return block;
    }

    Term phrase(std::string_view text, const std::vector<Term>& arguments = {}) {
        return values_.phrase(text, arguments, true);
    }

private:
    Term branch(Items statements) {
        std::vector<Term> list;
        for (const Node& node : statements) {
            Term term = node.broken ? phrase("!this statement has a syntax error") : statement(node);
            // The rest of the line is the IF's branches.
            const bool isIf = node.text == "IF" && !node.broken;
            const std::size_t end = isIf ? node.children[0].end : node.end;
            if (term.kind != Kind::Branch) term = Term::group({std::move(term)});
            const SourceLine& source = values_.line->source;
            term.column = source.columnInRow(static_cast<int>(node.start) + 1);
            term.original = values_.translated(
                source.text.substr(node.start, isIf ? node.children[1].start - node.start : end - node.start), node);
            list.push_back(std::move(term));
        }
        return Term::group(std::move(list));
    }

    Term statement(const Node& node) {
        const std::string& keyword = node.text;
        Items items = node.children;
        if (items.size() > 1 && items[0].is(Kind::Word, "#")) {
            if (!items[1].is(Kind::Number, "0"))
                return phrase("!only the main screen is ported: no other window, printer or file");
            items = items.subspan(items.size() > 2 && items[2].is(Kind::Word, ",") ? 3 : 2);
        }
        if (keyword == "REM" || keyword == "'" || keyword == "!") {
            return Term::statement("REM", {{Kind::Text, items.empty() ? "" : values_.translated(items[0].text, node)}});
        }
        if (keyword == "$") return Term::statement("@", {Term::label(items[0].text)});
        if (keyword == "LET") return assignment(items);
        if (keyword == "IF") return conditional(items);
        if (keyword == "PRINT") return readPrint(items, values_, survey_);
        if (keyword == "INPUT") return readInput(items, values_);
        if (keyword == "FOR") return loop(items);
        if (keyword == "DEF") return definition(items);
        if (keyword == "DATA") return data(items);
        if (keyword == "NEXT" || keyword == "DIM" || keyword == "READ") return eachOf(keyword, items);
        if (keyword == "ON" && items[0].kind != Kind::Word) return choice(items);
        const bool jumps = keyword == "GOTO" || keyword == "GOSUB";
        if (jumps && items.empty()) return phrase("!this jump names no line");
        if (jumps || (keyword == "RESTORE" && !items.empty())) return jump(keyword, items[0]);
        if (keyword == "RUN" && !items.empty() && (items[0].kind == Kind::Target || items[0].kind == Kind::Label))
            return Term::group({phrase("Clear"), jump("GOTO", items[0])});
        return values_.byRule(node, items);
    }

    Term assignment(Items items) {
        Term value = values_.read(items.back());
        // Where codes or keys are looked at, a string may hold numbers rather than pictures.
        if (!survey_.usesAny({"ASC", "ASCII", "INKEY$"})) values_.translateSymbols(value);
        if (items.size() == 3) {
            Term target = values_.read(items[0]);
            value = values_.storedIn(target, std::move(value));
            return Term::assignment(std::move(target), std::move(value));
        }
        // One value goes to several variables, whose subscripts may be among them.
        const Term kept{Kind::Variable, value.isString() ? "same$" : "same"};
        const bool isConstant = value.kind == Kind::Number || value.kind == Kind::String;
        std::vector<Term> statements;
        for (const Node& item : items.first(items.size() - 2)) {
            if (item.kind == Kind::Word) continue;
            const Term target = values_.read(item);
            statements.insert(item.kind == Kind::Element ? statements.begin() : statements.end(),
                              Term::assignment(target, values_.storedIn(target, isConstant ? value : kept)));
        }
        if (!isConstant) statements.insert(statements.begin(), Term::assignment(kept, std::move(value)));
        return Term::group(std::move(statements));
    }

    Term conditional(Items items) {
        Term term = Term::statement("IF", {values_.read(items[0])});
        for (const Node& part : items.subspan(1)) term.children.push_back(branch(part.children));
        return term;
    }

    /// `For variable, first, last, step`.
    Term loop(Items items) {
        Term term = Term::statement("For", {values_.read(items[0])});
        for (const Node& item : items.subspan(1)) {
            if (item.kind != Kind::Word)
                term.children.push_back(values_.storedIn(term.children[0], values_.read(item)));
        }
        if (term.children.size() == 3) term.children.push_back(Term::number(1));
        return term;
    }

    /// `Define function(parameters), value`.
    Term definition(Items items) {
        Term function = values_.read(items[1]);
        for (const Node& item : items.subspan(2, items.size() - 3)) {
            if (item.kind != Kind::Variable) continue;
            const bool hasSuffix = item.text.ends_with('$') || item.text.ends_with('%');
            values_.parameters[item.text] = fmt::format("{}~{}{}", function.text, function.children.size(),
                                                        hasSuffix ? item.text.substr(item.text.size() - 1) : "");
            function.children.push_back(values_.read(item));
        }
        Term value = values_.storedIn(function, values_.read(items.back()));
        values_.parameters.clear();
        return Term::statement("Define", {std::move(function), std::move(value)});
    }

    Term data(Items items) {
        Term term = Term::statement("DATA");
        const std::string text = items.empty() ? "" : values_.translated(items[0].text, items[0]);
        for (std::size_t at = 0; at <= text.size();) {
            const basic::Field field = basic::readField(asBytes(text), at, {",", survey_.source.keepsBlanksAfterData});
            const std::string item = text.substr(field.start, field.length);
            const std::optional<Term> number =
                field.quoted || item.starts_with('b') ? std::nullopt : numberWritten(item);
            if (!term.children.empty()) term.children.push_back(Term::word(","));
            term.children.push_back({field.quoted || item.ends_with(' ') ? Kind::String : Kind::Text, item});
            if (number && item[0] == '&') term.children.back().text = Term::number(number->value).text;
            if (number && item.find('e') != std::string::npos && isDigit(item.back()))
                term.children.back().text = upperCased(item);
            at = std::min(text.find(',', field.end), text.size()) + 1;
        }
        return term;
    }

    /// A later item may depend on an earlier one, so each gets a statement; they are joined again when written.
    Term eachOf(const std::string& keyword, Items items) {
        const std::string neutral = keyword[0] + lowerCased(keyword.substr(1));
        std::vector<Term> statements;
        bool wantsItem = true;
        for (const Node& item : items) {
            if (item.kind != Kind::Word) statements.push_back(Term::statement(neutral, {values_.read(item)}));
            if (item.kind == Kind::Word && wantsItem) statements.push_back(Term::statement(neutral));
            wantsItem = item.kind == Kind::Word;
        }
        if (wantsItem) statements.push_back(Term::statement(neutral));
        return Term::group(std::move(statements));
    }

    /// Nothing if there is no such place.
    std::optional<Term> destination(const Node& node) {
        if (node.kind == Kind::Label)
            return labels_.contains(node.text) ? std::optional(Term::label(node.text)) : std::nullopt;
        const auto reached = numbers_.lower_bound(syntax::numberOf(node));
        if (reached == numbers_.end()) return passesMissingLines_ ? std::optional(Term::label("~end")) : std::nullopt;
        return *reached == syntax::numberOf(node) || passesMissingLines_ ? std::optional(labelOfLine(*reached))
                                                                         : std::nullopt;
    }

    Term jump(const std::string& keyword, const Node& node) {
        if (node.kind != Kind::Target && node.kind != Kind::Label) return computedJump(keyword, values_.read(node));
        const std::optional<Term> place = destination(node);
        return place ? Term::statement(keyword, {*place}) : phrase(fmt::format("!there is no line {}", node.text));
    }

    /// `Dispatch keyword, value, key, label, key, label...`, with a key for each place that the value could name.
    Term computedJump(const std::string& keyword, Term value) {
        const bool byName = value.isString();
        Term term =
            Term::statement(passesMissingLines_ ? "DispatchOnwards" : "Dispatch",
                            {Term::word(keyword), byName ? std::move(value) : values_.madeWhole(std::move(value))});
        if (byName) {
            for (const auto& label : labels_)
                term.children.insert(term.children.end(),
                                     {{Kind::String, label.first.substr(1)}, Term::label(label.first)});
        } else {
            for (const int number : numbers_)
                term.children.insert(term.children.end(), {Term::number(number), labelOfLine(number)});
        }
        return term;
    }

    Term choice(Items items) {
        const std::string& keyword = items[1].text;
        Term term = Term::statement("ON", {values_.madeWhole(values_.read(items[0])), Term::word(keyword)});
        std::vector<Term> restores{Term::assignment({Kind::Variable, "choice"}, term.children[0])};
        for (const Node& item : items.subspan(2)) {
            const bool isPlace = item.kind == Kind::Target || item.kind == Kind::Label;
            const std::optional<Term> place = isPlace ? destination(item) : std::nullopt;
            if (item.kind != Kind::Word && !place)
                return phrase("!a destination of this ON does not exist, or is worked out");
            term.children.push_back(place.value_or(Term::word(",")));
            if (place)
                restores.push_back(phrase("IF choice={1} THEN RESTORE {2}",
                                          {Term::number(static_cast<double>(restores.size())), *place}));
        }
        if (term.children.size() != 2 * restores.size() - 1) return phrase("!this ON leaves out a destination");
        return keyword == "RESTORE" ? Term::group(std::move(restores)) : term;
    }

    using Kind = Term::Kind;

    const Survey& survey_;
    ExpressionReader values_;
    bool passesMissingLines_;
    std::set<int> numbers_;
    std::map<std::string, int> labels_;
};

}  // namespace

Program readProgram(std::vector<syntax::Line> lines, const Language& from, const Language& to, Survey& survey) {
    for (const syntax::Line& line : lines) {
        line.walk([&](const syntax::Node& node) {
            if (node.kind == Term::Kind::Statement || node.kind == Term::Kind::Call) survey.words.insert(node.text);
            if (node.is(Term::Kind::Statement, "MODE") && !node.children.empty())
                survey.words.insert("MODE " + node.children[0].text);
            if (node.kind == Term::Kind::Number) survey.numbers.insert(numberWritten(node.text).value_or(Term()).value);
        });
    }
    if (survey.source.prepare != nullptr) survey.source.prepare(lines);
    Program program;
    StatementReader reader(lines, from, to, survey, program);
    if (const Rule* start = ruleFor("=program", survey.source.rules))
        program.blocks.push_back(
            {std::nullopt, lines.empty() ? 1 : lines[0].source.row, {reader.phrase(start->phraseFor({survey}))}});
    for (const syntax::Line& line : lines) {
        program.blocks.push_back(reader.read(line));
        if (!line.problems.empty() && line.problems[0].message.starts_with("the machine"))
            program.findings.push_back(
                {.row = line.source.row, .message = "the source machine would not take this line"});
    }
    program.blocks.push_back({std::nullopt, 0, {Term::statement("@", {Term::label("~end")})}});
    return program;
}

}  // namespace polybasic::porting
