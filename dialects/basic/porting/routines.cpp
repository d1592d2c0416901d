// The part of the Writer that makes routines: of functions, of computed jumps, and from rules.

#include <algorithm>
#include <cmath>

#include "core/base/text.hpp"
#include "dialects/basic/porting/phrase.hpp"
#include "dialects/basic/porting/writer.hpp"

namespace polybasic::porting {
namespace {

std::string routineOf(const std::string& function) { return "fn" + function; }

/// The variable that holds a function's result, or says which of its definitions is in force.
Term variableOf(std::string_view purpose, const std::string& function) {
    return {Term::Kind::Variable, fmt::format("{}~{}", purpose, purpose == "result" ? function : function + "~")};
}

/// For a value such as `100+10*N`, what it leaves when divided by a number, and that number.
std::pair<double, double> patternOf(const Term& value, const Analysis& analysis) {
    if (value.kind == Term::Kind::Bracket || value.is(Term::Kind::Call, "AsRounded"))
        return patternOf(value.children[0], analysis);
    if (value.kind != Term::Kind::Binary || !analysis.factsOf(value).whole) return {0, 1};
    for (const std::size_t side : {0, 1}) {
        const Term& constant = value.children[side];
        if (constant.kind != Term::Kind::Number || constant.value == 0) continue;
        const auto [rest, divisor] = patternOf(value.children[1 - side], analysis);
        if (value.text == "+") return {rest + constant.value, divisor};
        if (value.text == "*") return {rest * constant.value, divisor * constant.value};
    }
    return {0, 1};
}

}  // namespace

bool Writer::keeps(const std::string& name) {
    Function& function = functions_[name];
    if (function.kept) return *function.kept;
    // Meanwhile, in case it calls itself.
    function.kept = true;
    for (const Term& definition : function.definitions) {
        const auto defines = survey_.target.defines;
        if (defines == nullptr || !defines(definition.children[0])) function.kept = false;
        const auto saved = std::tuple(trouble_, std::exchange(statement_, "DEF"), temporaries_);
        Term body = definition.children[1];
        Statements before;
        writeExpression(body, before);
        if (!before.empty()) function.kept = false;
        std::tie(trouble_, statement_, temporaries_) = saved;
    }
    return *function.kept;
}

void Writer::writeDefinition(Term definition, Statements& out) {
    const std::string name = definition.children[0].text;
    if (keeps(name)) {
        statement_ = "DEF";
        writeExpression(definition.children[1], out);
        return out.push_back(Term::statement("DEF", {definition.children[0], Term::word("="), definition.children[1]}));
    }
    Statements body{Term::assignment(variableOf("result", name), definition.children[1]), Term::statement("RETURN")};
    auto routine = std::ranges::find_if(
        routines_, [&](const Block& block) { return block.statements[0].children[0].text == routineOf(name); });
    if (routine == routines_.end()) {
        const Term remark{Term::Kind::Text, " FN" + program_.spellings.at(definition.children[0].key())};
        routines_.push_back({std::nullopt,
                             row_,
                             {Term::statement("@", {Term::label(routineOf(name))}), Term::statement("REM", {remark})}});
        routine = routines_.end() - 1;
    }
    const auto index = static_cast<std::size_t>(routine - routines_.begin());
    if (functions_[name].definitions.size() > 1) {
        const Term choice = Term::number(++program_.labelCount);
        out.push_back(Term::assignment(variableOf("which", name), choice));
        body = {Term::statement(
            "IF", {{Term::Kind::Binary, "=", {variableOf("which", name), choice}}, Term::group(std::move(body))})};
    }
    for (Term& statement : writeApart(std::move(body), routineOf(name)))
        routines_[index].statements.push_back(std::move(statement));
}

void Writer::writeCall(Term& call, Statements& before) {
    const std::string name = call.text;
    const std::vector<Term>& definitions = functions_[name].definitions;
    if (definitions.empty() || definitions[0].children[0].children.size() != call.children.size())
        return apply("!no DEF FN fits this call", call, before);
    const std::vector<Term> parameters = definitions[0].children[0].children;
    for (std::size_t index = 0; index < parameters.size(); ++index) {
        Term& argument = call.children[index];
        if (!parameters[index].text.ends_with('%') || survey_.target.hasIntegers) continue;
        argument = {Term::Kind::Call, "Round", {std::move(argument)}};
        writeExpression(argument, before);
    }
    if (keeps(name)) return;
    for (std::size_t index = 0; index < parameters.size(); ++index)
        before.push_back(Term::assignment(parameters[index], call.children[index]));
    before.push_back(Term::statement("GOSUB", {Term::label(routineOf(name))}));
    call = variableOf("result", name);
    keepInTemporary(call, before);
    before.back().generated = true;
}

void Writer::writeDispatch(Term statement, Statements& out) {
    const std::string keyword = statement.children[0].text;
    const Term& value = statement.children[1];
    const bool passesOn = statement.text == "DispatchOnwards";
    const Facts range = analysis_.factsOf(value);
    const std::optional<std::set<double>> constants = analysis_.constantsOf(value);
    const auto [rest, divisor] = patternOf(value, analysis_);
    const Term wanted{Term::Kind::Variable, value.isString() ? "place$" : "place"};
    const Term entry = program_.newLabel();

    Statements tests{Term::statement("@", {entry}),
                     Term::statement("REM", {{Term::Kind::Text, fmt::format(" A computed {}", keyword)}})};
    double previous = -1;
    for (std::size_t index = 2; index < statement.children.size(); index += 2) {
        const Term& key = statement.children[index];
        // The values that lead to this line.
        const double lowest = passesOn ? std::exchange(previous, key.value) + 1 : key.value;
        const bool fitsPattern = lowest < key.value || std::fmod(key.value - rest, divisor) == 0;
        const bool isGiven =
            !constants || constants->lower_bound(lowest - .5) != constants->upper_bound(key.value + .5);
        if (!value.isString() && (key.value < range.low || lowest > range.high || !fitsPattern || !isGiven)) continue;
        Statements action{Term::statement(keyword == "RESTORE" ? keyword : "GOTO", {statement.children[index + 1]})};
        if (keyword == "RESTORE") action.push_back(Term::statement("RETURN"));
        tests.push_back(Term::statement(
            "IF", {{Term::Kind::Binary, passesOn ? "<=" : "=", {wanted, key}}, Term::group(std::move(action))}));
    }
    tests.push_back(Term::statement(passesOn ? "END" : "STOP"));
    routines_.push_back({std::nullopt, row_, std::move(tests)});
    write(Term::assignment(wanted, value), out);
    out.push_back(Term::statement(keyword == "GOTO" ? keyword : "GOSUB", {entry}));
}

Writer::Statements Writer::writeApart(Statements statements, const std::string& name) {
    std::string scope = name;
    std::erase_if(scope, [](char sign) { return sign == '$' || sign == '%'; });
    const auto saved =
        std::pair(std::exchange(scope_, scope + std::to_string(++program_.labelCount)), std::exchange(temporaries_, 0));
    Statements written = writeAll(std::move(statements));
    std::tie(scope_, temporaries_) = saved;
    return written;
}

Writer::Statements Writer::writeRule(const Rule& rule, const std::string& name) {
    return writeApart(Phrase::statementsOf(rule.phraseFor({survey_}), {}, program_).statements, name);
}

Writer::Statements Writer::missingDimensions() {
    std::set<std::string> seen;
    // A CLEAR that comes straight after a DIM undoes it, so that DIM is dropped.
    std::vector<Term*> recent;
    const auto keepRecent = [&] {
        for (const Term* dim : std::exchange(recent, {})) {
            for (const Term& array : dim->children) seen.insert(array.text);
        }
    };
    program_.walk([&](Term& term) {
        // The VPOKEs are those of `clearKeeping`.
        if (term.kind != Term::Kind::Statement || term.isStatement("REM") || term.isStatement("VPOKE")) return;
        if (term.isStatement("DIM")) return recent.push_back(&term);
        if (!term.isStatement("CLEAR")) return keepRecent();
        for (Term* dim : std::exchange(recent, {})) *dim = Term::group({});
    });
    keepRecent();
    Statements dimensions;
    program_.walk([&](const Term& term) {
        constexpr double usualBound = 10;
        if (term.kind != Term::Kind::Element || !seen.insert(term.text).second) return;
        const Term array{Term::Kind::Element, term.text, std::vector(term.children.size(), Term::number(usualBound))};
        dimensions.push_back(Term::statement("Dim", {array}));
    });
    return dimensions;
}

bool Writer::startsWithClear() const {
    for (const Block& block : std::span(program_.blocks).subspan(1)) {
        for (const Term& statement : block.statements) {
            if (!statement.isStatement("@") && !statement.isStatement("REM")) return statement.isStatement("CLEAR");
        }
    }
    return false;
}

void Writer::addRoutinesAndSetUp() {
    Statements setUp;
    std::set<std::string> seen;
    // What is added may need more in its turn.
    std::function<void(const Term&)> provide = [&](const Term& statement) {
        statement.walk([&](const Term& term) {
            const bool isRoutine = term.kind == Term::Kind::Label;
            if ((!isRoutine && !term.isName()) || !isLower(term.text[0])) return;
            const std::string shape = (isRoutine ? '@' : '=') + term.text;
            const Rule* rule = seen.insert(shape).second ? findRule(shape) : nullptr;
            if (rule == nullptr) return;
            Statements written = writeRule(*rule, term.text);
            for (const Term& added : written) provide(added);
            if (isRoutine) written.insert(written.begin(), Term::statement("@", {term}));
            isRoutine ? routines_.push_back({std::nullopt, row_, std::move(written)})
                      : static_cast<void>(setUp.insert(setUp.end(), written.begin(), written.end()));
        });
    };
    for (const Block& block : program_.blocks) {
        row_ = std::max(block.row, 1);
        provide(Term::group(block.statements));
    }
    for (std::size_t done = 0; done < routines_.size();) provide(Term::group(routines_[done++].statements));
    if (!routines_.empty()) program_.blocks.push_back({std::nullopt, 0, {Term::statement("END")}});
    program_.blocks.insert(program_.blocks.end(), routines_.begin(), routines_.end());

    row_ = std::max(program_.blocks.front().row, 1);
    program_.blocks.insert(program_.blocks.begin(), {std::nullopt, row_, setUp});
    Statements first = survey_.target.needsDim ? writeAll(missingDimensions()) : Statements();
    if (const Rule* strings = findRule("=strings")) {
        const Statements room = writeRule(*strings, "strings");
        first.insert(first.begin(), room.begin(), room.end());
    }
    setUp.insert(setUp.begin(), first.begin(), first.end());
    program_.blocks.front().statements = startsWithClear() ? Statements() : setUp;
    // CLEAR undoes it, so it is done again there.
    program_.walk([&](Term& term) {
        if (term.isStatement("SetUp")) term = Term::group(setUp);
    });
}

}  // namespace polybasic::porting
