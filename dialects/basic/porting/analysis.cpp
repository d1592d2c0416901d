#include "dialects/basic/porting/analysis.hpp"

#include <algorithm>
#include <cmath>

#include "core/base/text.hpp"
#include "dialects/basic/porting/expression_reader.hpp"

namespace polybasic::porting {
namespace {

constexpr double endless = Facts::unbounded;
constexpr Facts anyString{0, Facts::longestString, true};
constexpr Facts anyInteger{-0x8000, 0x7FFF, true};

Facts exactly(double value) { return {value, value, value == std::floor(value)}; }

Facts sumOf(const Facts& left, const Facts& right) {
    return {left.low + right.low, left.high + right.high, left.whole && right.whole};
}

Facts negativeOf(const Facts& facts) { return {-facts.high, -facts.low, facts.whole}; }

Facts productOf(const Facts& left, const Facts& right) {
    const auto times = [](double one, double other) { return one == 0 || other == 0 ? 0 : one * other; };
    const auto [low, high] = std::minmax({times(left.low, right.low), times(left.low, right.high),
                                          times(left.high, right.low), times(left.high, right.high)});
    return {low, high, left.whole && right.whole};
}

Facts ratioOf(const Facts& left, const Facts& right) {
    if (right.low < 0 && right.high > 0) return {};
    // A division by zero gives no value.
    const auto inverse = [&](double value, double sign) {
        return value != 0 ? 1 / value : right.whole ? sign : sign * endless;
    };
    return productOf(left, {inverse(right.high, -1), inverse(right.low, 1), false});
}

Facts wholeAround(const Facts& facts) { return {std::floor(facts.low), std::ceil(facts.high), true}; }

double sizeOf(const Facts& facts) { return std::max(std::abs(facts.low), std::abs(facts.high)); }

Facts shortened(Facts length) {
    return {std::clamp(length.low, 0.0, Facts::longestString), std::clamp(length.high, 0.0, Facts::longestString),
            true};
}

bool isAmong(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::ranges::count(words, word) > 0;
}

}  // namespace

Analysis::Analysis(Program& program, Survey& survey) {
    program.walk([&](const Term& term) {
        if (term.isStatement("DATA")) noteData(term);
        if (term.kind == Term::Kind::Statement || term.kind == Term::Kind::Call ||
            (term.isName() && isLower(term.text[0])))
            survey.words.insert(term.text);
    });
    collect(program);
    if (!survey.uses("Clear")) findFirstValues(program);
    findConstants();
    settle();
    assignments_.clear();
    complete(program, survey);
}

void Analysis::noteData(const Term& statement) {
    for (const Term& item : statement.arguments()) {
        dataStrings_ = dataStrings_.joined(exactly(static_cast<double>(item.text.size())));
        if (const std::optional<Term> number = numberWritten(item.text))
            dataNumbers_ = dataNumbers_.joined(exactly(number->value));
    }
}

void Analysis::collect(Program& program) {
    std::map<std::string, const Term*> functions;
    program.walk([&](const Term& term) {
        if (term.isStatement("Define")) functions.emplace(term.children[0].text, &term.children[0]);
    });
    program.walk([&](const Term& term) {
        const std::vector<Term>& items = term.children;
        if (term.kind == Term::Kind::UserCall && functions.contains(term.text) && functions[term.text] != &term) {
            const std::vector<Term>& parameters = functions[term.text]->children;
            for (std::size_t index = 0; index < std::min(parameters.size(), items.size()); ++index)
                assignments_.push_back({parameters[index].key(), &items[index]});
        }
        if (term.kind != Term::Kind::Statement || items.empty()) return;
        if (term.text == "LET" || term.text == "Define") assignments_.push_back({items[0].key(), &items.back()});
        if (term.text == "Read")
            assignments_.push_back(
                {items[0].key(), nullptr, nullptr, items[0].isString() ? dataStrings_ : dataNumbers_});
        if (term.text == "For") {
            assignments_.push_back({items[0].key(), &items[1]});
            assignments_.push_back({items[0].key(), &items[1], &items[3]});
            assignments_.push_back({items[0].key(), &items[2], &items[3]});
        }
        if (term.text == "Swap") {
            assignments_.push_back({items.front().key(), &items.back()});
            assignments_.push_back({items.back().key(), &items.front()});
        }
        for (std::size_t index = 2; term.text == "Input" && index < items.size(); ++index)
            assignments_.push_back(
                {items[index].key(), nullptr, nullptr, items[index].isString() ? anyString : Facts{}});
    });
}

void Analysis::findFirstValues(Program& program) {
    std::set<std::string> seen;
    bool straight = true;
    program.walk([&](const Term& term) {
        if (!straight) return;
        const bool assigns =
            (term.isStatement("LET") || term.isStatement("For")) && term.children[0].kind == Term::Kind::Variable;
        if (assigns && !seen.contains(term.children[0].text) &&
            std::ranges::none_of(term.children.begin() + 1, term.children.end(),
                                 [&](const Term& item) { return item.mentions(term.children[0]); }))
            setFirst_.insert(term.children[0].text);
        if (term.kind == Term::Kind::Variable) seen.insert(term.text);
        straight = term.kind != Term::Kind::Statement ||
                   !isAmong(term.text, {"IF", "GOTO", "GOSUB", "ON", "For", "While", "Dispatch", "DispatchOnwards"});
    });
}

void Analysis::findConstants() {
    for (const Assignment& assignment : assignments_) {
        std::optional<std::set<double>>& values =
            constants_.try_emplace(assignment.key, std::set<double>()).first->second;
        if (assignment.value == nullptr || assignment.step != nullptr || assignment.value->kind != Term::Kind::Number)
            values.reset();
        if (values) values->insert(assignment.value->value);
    }
}

void Analysis::settle() {
    // A range that is still growing after some rounds is taken to grow for ever.
    constexpr int roundsBeforeWidening = 4;
    bool changed = true;
    for (int round = 0; std::exchange(changed, false); ++round) {
        for (const Assignment& assignment : assignments_) {
            Facts facts = assignment.value != nullptr ? factsOf(*assignment.value) : assignment.given;
            if (assignment.step != nullptr) {
                const Facts step = factsOf(*assignment.step);
                facts = facts.joined(sumOf(facts, step));
                // The limit need not be whole for the variable to be.
                facts.whole = step.whole;
            }
            const auto [entry, isNew] =
                known_.try_emplace(assignment.key, setFirst_.contains(assignment.key) ? facts : exactly(0));
            Facts wider = entry->second.joined(facts);
            if (round >= roundsBeforeWidening && wider.low < entry->second.low)
                wider.low = wider.low >= 0 ? 0 : -endless;
            if (round >= roundsBeforeWidening && wider.high > entry->second.high) wider.high = endless;
            changed = changed || isNew || wider != entry->second;
            entry->second = wider;
        }
    }
}

void Analysis::complete(Program& program, Survey& survey) const {
    std::set<std::string> counted;
    std::map<std::string, double> elements;
    const Rule* ownPrint = ruleFor("Print", survey.source.rules);
    const bool storesPrinted = ownPrint != nullptr && !ownPrint->phraseFor({survey}).empty();
    survey.colours.emplace();
    program.walk([&](const Term& term) {
        if (term.isStatement("Dim") && !term.children.empty()) {
            double& count = elements[term.children[0].key()] = 1;
            for (const Term& bound : term.children[0].children) count *= std::max(factsOf(bound).high, 0.0) + 1;
        }
    });
    program.walk([&](const Term& term) {
        if (term.kind == Term::Kind::Statement && isAmong(term.text, {"Plot", "Line", "Circle", "Fill", "Caption"}) &&
            survey.colours) {
            const std::optional<std::set<double>> values = constantsOf(term.children.back());
            for (const double colour : values.value_or(std::set<double>()))
                survey.colours->insert(static_cast<int>(std::clamp(colour, 0.0, 15.0)));
            if (!values) survey.colours.reset();
        }
        // A constant needs room only where it may be put in a variable.
        const bool isStored =
            term.text == "Print"
                ? storesPrinted
                : !isAmong(term.text, {"Input", "DATA", "Note", "Omitted", "Unportable", "Unportable$"});
        if (isStored && (term.kind == Term::Kind::Statement || term.kind == Term::Kind::Call)) {
            for (const Term& part : term.children) {
                if (part.kind == Term::Kind::String)
                    survey.longestConstant = std::max(survey.longestConstant, static_cast<double>(part.text.size()));
            }
        }
        if (!term.isString() || term.kind == Term::Kind::String || (term.isName() && isLower(term.text[0]))) return;
        const double longest = factsOf(term).high;
        survey.longestString = std::max(survey.longestString, longest);
        if (!term.isName() || !counted.insert(term.key()).second) return;
        constexpr double usualElements = 11;
        if (longest > 0)
            survey.allStrings += longest * (term.kind != Term::Kind::Element ? 1
                                            : elements.contains(term.key())  ? elements[term.key()]
                                                                             : usualElements);
    });
    survey.longestString = std::max(survey.longestString, survey.longestConstant);
}

std::optional<std::set<double>> Analysis::constantsOf(const Term& term) const {
    if (term.kind == Term::Kind::Number) return std::set{term.value};
    if (term.kind == Term::Kind::Call && term.text.starts_with("As")) return constantsOf(term.children[0]);
    const auto found = constants_.find(term.text);
    return term.kind == Term::Kind::Variable && found != constants_.end() ? found->second : std::nullopt;
}

Facts Analysis::factsOf(const Term& term) const {
    using enum syntax::Node::Kind;
    if (term.facts) return *term.facts;
    switch (term.kind) {
    case Number: return exactly(term.value);
    case String: return exactly(static_cast<double>(term.text.size()));
    case Variable:
    case Element:
    case UserCall: return factsOfName(term);
    case Bracket: return factsOf(term.children[0]);
    case Unary:
    case Binary: return factsOfOperation(term);
    case Call: return factsOfCall(term);
    default: return {};
    }
}

Facts Analysis::factsOfName(const Term& name) const {
    // Routines change the variables that porting adds, and are not looked at.
    if (isLower(name.text[0]) && !name.text.starts_with("same")) return name.isString() ? anyString : Facts{};
    const auto found = known_.find(name.key());
    if (found == known_.end()) return exactly(0);
    if (name.isString()) return shortened(found->second);
    if (!name.text.ends_with('%')) return found->second;
    return {std::clamp(std::floor(found->second.low), anyInteger.low, anyInteger.high),
            std::clamp(std::ceil(found->second.high), anyInteger.low, anyInteger.high), true};
}

Facts Analysis::factsOfOperation(const Term& term) const {
    const Facts left = factsOf(term.children[0]);
    const std::string& sign = term.text;
    if (term.kind == Term::Kind::Unary)
        return sign == "-"     ? negativeOf(left)
               : sign == "NOT" ? wholeAround(sumOf(negativeOf(left), exactly(-1)))
                               : left;
    const Facts right = factsOf(term.children[1]);
    if (sign == "+") return term.isString() ? shortened(sumOf(left, right)) : sumOf(left, right);
    if (sign == "-") return sumOf(left, negativeOf(right));
    if (sign == "*") return productOf(left, right);
    if (sign == "/") return ratioOf(left, right);
    if (sign.find_first_of("<>=") != std::string::npos) return {-1, 0, true};
    if (!isAmong(sign, {"AND", "OR", "XOR"})) return {};
    if (left.within(-1, 0) && right.within(-1, 0)) return {-1, 0, true};
    if (sign == "AND" && (left.low >= 0 || right.low >= 0))
        return {0,
                std::min({left.low >= 0 ? left.high : endless, right.low >= 0 ? right.high : endless, anyInteger.high}),
                true};
    return left.low >= 0 && right.low >= 0 ? Facts{0, std::min(left.high + right.high, anyInteger.high), true}
                                           : anyInteger;
}

Facts Analysis::factsOfCall(const Term& call) const {
    std::array<Facts, 3> given;
    for (std::size_t index = 0; index < std::min(given.size(), call.children.size()); ++index)
        given[index] = factsOf(call.children[index]);
    const auto& [first, second, third] = given;
    const auto named = [&](std::initializer_list<std::string_view> words) { return isAmong(call.text, words); };

    if (named({"INT", "AsFloored"})) return {std::floor(first.low), std::floor(first.high), true};
    if (named({"Round", "AsRounded", "Fix"})) return wholeAround(first);
    if (named({"ABS"})) return {std::max({first.low, -first.high, 0.0}), sizeOf(first), first.whole};
    if (named({"SGN"}))
        return {first.low > 0 ? 1.0 : first.low < 0 ? -1 : 0, first.high < 0 ? -1.0 : first.high > 0 ? 1 : 0, true};
    if (named({"Real", "Integer"})) return first;
    if (named({"Quotient"})) return wholeAround(ratioOf(first, second));
    if (named({"Modulo", "FloorModulo"})) {
        const double most = std::max(sizeOf(second) - 1, 0.0);
        const Facts& signs = call.text == "Modulo" ? first : second;
        return {signs.low < 0 ? -most : 0, signs.high > 0 ? most : 0, true};
    }
    if (named({"Power"})) {
        const bool whole = first.whole && second.whole && second.low >= 0;
        const double most = whole ? std::max(std::pow(sizeOf(first), second.high), 1.0) : endless;
        return {first.low >= 0 ? 0 : -most, most, whole};
    }
    if (named({"Max"}))
        return {std::max(first.low, second.low), std::max(first.high, second.high), first.whole && second.whole};
    if (named({"Min"}))
        return {std::min(first.low, second.low), std::min(first.high, second.high), first.whole && second.whole};
    if (named({"AtLeastOne"})) return {std::max(first.low, 1.0), std::max(first.high, 1.0), true};
    if (named({"Root"})) return {0, std::sqrt(std::max(first.high, 0.0)) + 1E-3};
    if (named({"SIN", "COS"})) return {-1, 1};
    if (named({"Random", "LastRandom"})) return {0, 1 - 1E-9};
    if (named({"EXP", "Clock"})) return {0, endless};
    if (named({"LEN"})) return first;
    if (named({"Code", "Find", "FindOrZero", "KeyCode", "LowByte", "Column", "Row", "Point", "CodeAt"}))
        return anyString;
    if (named({"CodeOrMinusOne", "KeyHeld"})) return {-1, anyString.high, true};
    if (named({"Signed"})) return anyInteger;

    if (named({"CHR$", "Symbol$", "NewLine$", "BreakPast$"})) return exactly(1);
    if (named({"Key$", "NoControl$"})) return {0, 1, true};
    if (named({"Upper$", "Lower$"})) return first;
    if (named({"LEFT$", "RIGHT$"}))
        return shortened({std::min(first.low, second.low), std::min(first.high, second.high)});
    if (named({"MID$"})) return shortened({0, std::min(first.high, third.high)});
    if (named({"Repeat$"})) return shortened(productOf(shortened(first), second));
    constexpr double longestNumber = 18;
    if (named({"Text$", "Digits$", "Hex$", "Bin$", "Field$"}))
        return {1,
                call.text == "Field$"                                                              ? 2 * longestNumber
                : first.whole && sizeOf(first) < 1E5 && call.text != "Bin$" && call.text != "Hex$" ? 6
                                                                                                   : longestNumber,
                true};
    return call.isString() ? anyString : Facts{};
}

}  // namespace polybasic::porting
