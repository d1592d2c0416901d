#include "dialects/basic/porting/writer.hpp"

#include <algorithm>
#include <stdexcept>

#include "core/base/text.hpp"
#include "dialects/basic/porting/phrase.hpp"
#include "dialects/basic/porting/tidying.hpp"

namespace polybasic::porting {
namespace {

bool isNeutral(const Term& term) { return term.text.size() > 1 && isUpper(term.text[0]) && isLower(term.text[1]); }

/// Other statements depend on it, so it stays even if a value in it cannot be ported.
bool shapesProgram(const Term& term) {
    if (term.kind == Term::Kind::Branch) return std::ranges::any_of(term.children, shapesProgram);
    return term.text == "IF" || term.text == "Here" || term.text == "Define" || term.text.starts_with("For");
}

/// Where the target itself makes a whole number of a fraction.
bool convertsItself(const Term& term, const Target& target) {
    if (term.kind == Term::Kind::Element) return true;
    if (term.isStatement("LET") || term.isStatement("For"))
        return target.hasIntegers && term.children[0].text.ends_with('%');
    return !term.isName() &&
           std::ranges::count(std::array{"LEFT$", "RIGHT$", "MID$", "CHR$", "Symbol$", "AND", "OR", "XOR", "NOT", "ON"},
                              term.text) > 0;
}

/// The most strings that are being worked on at once while the term is evaluated.
int pendingStrings(const Term& term) {
    int held = 0;
    int most = term.isString() && !term.isName() && term.kind != Term::Kind::Bracket ? 1 : 0;
    for (const Term& child : term.children) {
        most = std::max(most, held + pendingStrings(child));
        held += child.isString() && !child.isName() ? 1 : 0;
    }
    return most;
}

/// The dialects differ only in a TAB to a column that has been passed.
void simplifyTabs(Term& print, const Analysis& analysis) {
    constexpr double widestZone = 13;
    double width = 0;
    for (Term& item : print.children) {
        if (item.kind == Term::Kind::Call && item.text.starts_with("TabOr")) {
            const Facts column = analysis.factsOf(item.children[0]);
            if (width <= std::max(column.low, 0.0)) item.text = "Tab";
            width = std::max(width, column.high);
        } else if (item.kind == Term::Kind::Word) {
            width += item.text == "," ? widestZone : 0;
        } else {
            width += analysis.factsOf(item.isString() ? item : Term{Term::Kind::Call, "Text$", {item}}).high +
                     (item.isString() ? 0 : 1);
        }
    }
}

}  // namespace

Writer::Writer(Program& program, const Analysis& analysis, const Survey& survey)
    : program_(program), analysis_(analysis), survey_(survey) {
    program.walk([this](const Term& term) {
        if (term.isStatement("Define")) functions_[term.children[0].text].definitions.push_back(term);
    });
}

void Writer::run() {
    for (Block& block : program_.blocks) {
        row_ = block.row;
        block.statements = writeAll(std::move(block.statements));
    }
    addRoutinesAndSetUp();
}

Writer::Statements Writer::writeAll(Statements statements) {
    Statements out;
    for (Term& statement : statements) write(std::move(statement), out);
    dropCopies(out);
    joinLists(out);
    return out;
}

void Writer::write(Term statement, Statements& out) {
    if (statement.kind == Term::Kind::Branch) {
        if (statement.column > 0) return writeSourceStatement(std::move(statement), out);
        for (Term& part : statement.children) write(std::move(part), out);
    } else if (statement.text == "Unportable" || statement.text == "Omitted") {
        const auto severity = statement.text == "Omitted" ? Finding::Severity::Warning : Finding::Severity::Error;
        trouble_ = Finding{severity, row_, column_, statement.children[0].text};
    } else if (statement.text == "Note") {
        program_.warn(row_, column_, statement.children[0].text);
    } else if (statement.text == "Here") {
        out.push_back(Term::statement("@", std::move(statement.children)));
    } else if (statement.text == "Define") {
        writeDefinition(std::move(statement), out);
    } else if (statement.text.starts_with("Dispatch")) {
        writeDispatch(std::move(statement), out);
    } else {
        writePlain(std::move(statement), out);
    }
}

void Writer::writeSourceStatement(Term group, Statements& out) {
    if (depth_++ == 0) temporaries_ = 0;
    const int outerColumn = std::exchange(column_, group.column);
    std::optional<Finding> outerTrouble = std::exchange(trouble_, std::nullopt);
    const bool stays = shapesProgram(group);
    Statements written;
    for (Term& part : group.children) write(std::move(part), written);
    dropCopies(written);
    if (trouble_) {
        const bool isError = trouble_->severity == Finding::Severity::Error;
        trouble_->message = fmt::format("{}: {}", isError ? "not ported" : "left out", trouble_->message);
        program_.findings.push_back(*trouble_);
        out.push_back(Term::statement(
            "REM", {{Term::Kind::Text,
                     fmt::format(" {}: {}", isError ? "NOT PORTED" : "LEFT OUT", trimmed(group.original))}}));
    }
    if (!trouble_ || stays)
        out.insert(out.end(), std::make_move_iterator(written.begin()), std::make_move_iterator(written.end()));
    trouble_ = std::move(outerTrouble);
    column_ = outerColumn;
    --depth_;
}

void Writer::writePlain(Term statement, Statements& out) {
    statement_ = statement.text;
    if (statement.text == "IF") {
        writeExpression(statement.children[0], out);
        for (Term& branch : std::span(statement.children).subspan(1))
            branch.children = writeAll(std::move(branch.children));
        return out.push_back(std::move(statement));
    }
    if (statement.text == "Print") simplifyTabs(statement, analysis_);
    if (survey_.target.needsDim && statement.text == "Dim" && !statement.children.empty()) {
        for (Term& bound : statement.children[0].children) bound = {Term::Kind::Call, "AtLeastOne", {std::move(bound)}};
    }
    writeParts(statement, out);
    if (!isNeutral(statement) || statement.text == "SetUp") return out.push_back(std::move(statement));
    const Rule* rule = findRule(statement.text);
    // A source whose text and pictures share a screen may have a way of its own to print.
    const Rule* own = statement.text == "Print" ? ruleFor("Print", survey_.source.rules) : nullptr;
    if (own != nullptr && !own->phraseFor({survey_, statement.children}).empty()) rule = own;
    if (rule == nullptr) throw std::logic_error("no porting rule for " + statement.text);
    if (statement.text == "Read" && analysis_.dataIsWhole() && !statement.children.empty()) {
        statement.text = "READ";
        return out.push_back(std::move(statement));
    }
    if (statement.text != "Print") statement.children = statement.arguments();
    apply(rule->phraseFor({survey_, statement.children, statement_}), statement, out);
}

void Writer::writeParts(Term& term, Statements& before) {
    const bool converts = convertsItself(term, survey_.target);
    for (Term& part : term.children) {
        if (converts && part.is(Term::Kind::Call, survey_.target.habits.conversion)) {
            Term value = std::move(part.children[0]);
            part = std::move(value);
        }
        writeExpression(part, before);
    }
}

void Writer::writeExpression(Term& term, Statements& before) {
    using enum syntax::Node::Kind;
    if (term.written) return;
    if (term.kind == Call && term.text.starts_with("Unportable")) {
        trouble_ = Finding{Finding::Severity::Error, row_, column_, term.children[0].text};
        term = term.isString() ? Term{String, ""} : Term::number(0);
    }
    // Before the parts lose their conversions.
    const Facts facts = analysis_.factsOf(term);
    writeParts(term, before);
    foldConstants(term);
    if (term.is(Call, "Not")) {
        term = negated(std::move(term.children[0]));
    } else if (term.kind == UserCall && !isLower(term.text[0])) {
        writeCall(term, before);
    } else if (const Rule* rule =
                   !term.written && (term.kind == Call || term.kind == Binary) ? findRule(term.text) : nullptr) {
        apply(rule->phraseFor({survey_, term.children, statement_}), term, before);
    } else if (term.kind == Call && isNeutral(term)) {
        throw std::logic_error("no porting rule for " + term.text);
    }
    limitPendingStrings(term, before);
    term.facts = term.kind == Number ? analysis_.factsOf(Term::number(term.value)) : facts;
    term.written = true;
}

void Writer::limitPendingStrings(Term& term, Statements& before) {
    const int limit = survey_.target.mostPendingStrings;
    for (auto part = term.children.rbegin(); limit > 0 && part != term.children.rend() && pendingStrings(term) > limit;
         ++part) {
        if (!part->children.empty()) keepInTemporary(*part, before);
    }
}

const Rule* Writer::findRule(std::string_view shape) const {
    if (const Rule* rule = ruleFor(shape, survey_.target.rules)) return rule;
    // A source may bring neutral words and routines of its own.
    const bool isOwn =
        shape.size() > 1 && (!isUpper(shape[0]) ? shape[0] == '@' || shape[0] == '=' : isLower(shape[1]));
    if (!isOwn) return nullptr;
    const Rule* common = ruleFor(shape, commonRules());
    return common != nullptr ? common : ruleFor(shape, survey_.source.rules);
}

void Writer::apply(std::string_view text, Term& term, Statements& out) {
    std::vector<Term> arguments = std::move(term.children);
    for (std::size_t index = 0; index < arguments.size(); ++index) {
        Term& argument = arguments[index];
        if (argument.kind == Term::Kind::Bracket) argument = Term(argument.children[0]);
        const std::string placeholder = fmt::format("{{{}}}", index + 1);
        const bool repeated = text.find(placeholder) != text.rfind(placeholder);
        const bool beforehand = text.find(fmt::format("{{!{}}}", index + 1)) != std::string_view::npos &&
                                argument.kind != Term::Kind::Number;
        if (!beforehand && repeated && argument.kind == Term::Kind::Element) {
            // It may be assigned to, so only its subscripts are kept.
            for (Term& subscript : argument.children) {
                if (!isCheap(subscript)) keepInTemporary(subscript, out);
            }
        } else if (beforehand || (repeated && !isCheap(argument))) {
            keepInTemporary(argument, out);
        }
    }
    const Phrase::Filler fill = [&](const Phrase::Placeholder& wanted) { return arguments.at(wanted.index); };
    const bool isStatement = term.kind == Term::Kind::Statement;
    Phrase phrase = isStatement ? Phrase::statementsOf(text, fill, program_) : Phrase::valueOf(text, fill, program_);
    const std::string outerStatement = statement_;
    const bool hasStatements =
        std::ranges::any_of(phrase.statements, [](const Term& statement) { return !statement.isStatement("Note"); });
    for (Term& statement : phrase.statements) write(std::move(statement), out);
    statement_ = outerStatement;
    if (isStatement) return;

    if (phrase.value.is(Term::Kind::Call, "Unportable") && term.text.ends_with('$')) phrase.value.text += '$';
    // A rule for one of the target's own words gives that word again.
    const bool isFinal = !isNeutral(term) && phrase.value.is(term.kind, term.text);
    term = std::move(phrase.value);
    isFinal ? writeParts(term, out) : writeExpression(term, out);
    if (!hasStatements) return;
    // The routine may be called again before its result is used.
    const bool isCopy = term.kind == Term::Kind::Variable;
    keepInTemporary(term, out);
    out.back().generated = isCopy;
}

void Writer::keepInTemporary(Term& value, Statements& before) {
    Term kept{Term::Kind::Variable, fmt::format("t{}~{}{}", ++temporaries_, scope_, value.isString() ? "$" : "")};
    kept.facts = value.facts;
    kept.written = true;
    before.push_back(Term::assignment(kept, std::move(value)));
    value = std::move(kept);
}

}  // namespace polybasic::porting
