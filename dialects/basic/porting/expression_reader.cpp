#include "dialects/basic/porting/expression_reader.hpp"

#include <algorithm>
#include <cstdlib>

#include "core/base/text.hpp"
#include "dialects/basic/porting/phrase.hpp"

namespace polybasic::porting {
namespace {

/// Why a keyword with no rule cannot be ported, by what it is for.
std::string reasonAgainst(const std::string& keyword, const Language& language) {
    const Vocabulary vocabulary = language.vocabulary();
    const auto word = std::ranges::find(vocabulary.words, keyword, &Vocabulary::Word::spelling);
    switch (word != vocabulary.words.end() ? word->portability.purpose : Purpose::None) {
    case Purpose::CallMachineCode: return keyword + " runs machine code, which is made for one machine";
    case Purpose::PeekWord:
    case Purpose::PokeWord:
    case Purpose::VariableAddress: return keyword + " depends on where things lie in the machine's memory";
    case Purpose::Timer: return keyword + " sets a timer, and timers are not ported";
    case Purpose::TextWindow: return keyword + " makes a window, and windows are not ported";
    case Purpose::LoadProgram:
    case Purpose::ListFiles:
    case Purpose::DeleteFile:
    case Purpose::OpenFile:
    case Purpose::CloseFile: return keyword + " works on files, and files are not ported";
    default: return fmt::format("this {} has no counterpart", keyword);
    }
}

bool isLogic(std::string_view sign) { return sign == "AND" || sign == "OR" || sign == "XOR" || sign == "NOT"; }

}  // namespace

std::optional<Term> numberWritten(std::string_view text) {
    std::string digits = text.starts_with('b') ? "&X" + std::string(text.substr(1)) : upperCased(text);
    std::erase(digits, ' ');
    if (digits.ends_with('%') || digits.ends_with('#')) digits.pop_back();
    if (digits.empty()) return std::nullopt;
    char* end = nullptr;
    if (digits[0] == '&') {
        const bool isBinary = digits.starts_with("&X");
        const char* first = digits.c_str() + (isBinary || digits.starts_with("&H") ? 2 : 1);
        const long value = std::strtol(first, &end, isBinary ? 2 : 16);
        if (*end != '\0' || end == first) return std::nullopt;
        Term number = Term::number(static_cast<double>(text[0] == '&' ? static_cast<i16>(value) : value));
        if (!isBinary) number.text = fmt::format("&{:X}", low16(value));
        return number;
    }
    if (digits.find_first_not_of("0123456789.E+-") != std::string::npos) return std::nullopt;
    Term number = Term::number(std::strtod(digits.c_str(), &end));
    if (end == digits.c_str()) return digits == "." ? std::optional(number) : std::nullopt;
    if (*end == '\0') number.text = digits;
    return *end == '\0' || *end == 'E' ? std::optional(number) : std::nullopt;
}

Term ExpressionReader::madeWhole(Term value) const {
    const std::string_view conversion = survey_.source.habits.conversion;
    const bool isWhole =
        value.kind == Term::Kind::Number && value.value == static_cast<i32>(std::clamp(value.value, -1E9, 1E9));
    if (conversion.empty() || isWhole) return value;
    return {Term::Kind::Call, std::string(conversion), {std::move(value)}};
}

Term ExpressionReader::storedIn(const Term& target, Term value) const {
    return target.text.ends_with('%') ? madeWhole(std::move(value)) : value;
}

std::string ExpressionReader::translated(std::string_view codes, const syntax::Node& node) {
    std::string text;
    for (const char code : codes) {
        const char32_t character = isPrintable(code) ? static_cast<char32_t>(code) : from_.decode(low8(code));
        const std::optional<u8> theirs = nearestCode(character);
        text += static_cast<char>(theirs.value_or('?'));
        if (theirs) continue;
        program_.warn(line->source.row, line->source.columnInRow(static_cast<int>(node.start) + 1),
                      fmt::format("{} has no character {}, so it becomes ?", to_.title(), toUtf8({&character, 1})));
    }
    return text;
}

std::optional<u8> ExpressionReader::nearestCode(char32_t character) const {
    // Each row stands in for the one above it.
    constexpr std::array<std::u32string_view, 4> frames{U"━┃╭╮╯╰┻┣┳┫╋╱╲╳█", U"━┃┏┓┛┗┻┣┳┫╋╱╲╳█", U"─│┌┐┘└┴├┬┤┼╱╲╳█",
                                                        U"-|+++++++++/\\X#"};
    if (character >= 0xE000 && character < 0xF900)
        return std::nullopt;  // Private use: another picture on each machine.
    for (std::size_t row = 0; row + 1 < frames.size() && !to_.encode(character); ++row) {
        const std::size_t place = frames[row].find(character);
        if (place != std::u32string_view::npos) character = frames[row + 1][place];
    }
    return to_.encode(character);
}

void ExpressionReader::translateSymbols(Term& text) const {
    if (survey_.usesAny({"SYMBOL", "STCHR", "VPOKE"})) return;
    if (text.is(Term::Kind::Binary, "+") || text.kind == Term::Kind::Bracket || text.is(Term::Kind::Call, "Repeat$")) {
        for (Term& part : text.children) translateSymbols(part);
    }
    if (!text.is(Term::Kind::Call, "CHR$")) return;
    Term& code = text.children[0];
    if (code.kind != Term::Kind::Number && from_.title() != to_.title()) text.text = "Symbol$";
    if (code.kind != Term::Kind::Number || code.value < 0x80 || code.value > 0xFF) return;
    if (const std::optional<u8> theirs = nearestCode(from_.decode(static_cast<u8>(code.value)))) {
        code = Term::number(*theirs);
    } else {
        program_.warn(line->source.row, 0, fmt::format("character {} has another shape on the target", code.value));
    }
}

Term ExpressionReader::read(const syntax::Node& node) {
    using enum syntax::Node::Kind;
    switch (node.kind) {
    case Number:
    case Target: return numberWritten(node.text).value_or(Term::number(0));
    case String: return {String, translated(node.text, node)};
    case Variable:
    case Element:
    case UserCall: return name(node);
    case Call: return byRule(node, node.children);
    case Unary:
    case Binary: return operation(node);
    case Bracket: return {Bracket, "", {read(node.children[0])}};
    case Word: return Term::word(node.text);
    default: return phrase("!a label is used as a number", {}, false);
    }
}

Term ExpressionReader::name(const syntax::Node& node) {
    Term term{node.kind, node.text};
    if (node.kind == Term::Kind::Variable && parameters.contains(node.text)) term.text = parameters.at(node.text);
    program_.spellings.emplace(term.key(), line->textOf(node));
    for (const syntax::Node& child : node.children)
        term.children.push_back(node.kind == Term::Kind::Element ? madeWhole(read(child)) : read(child));
    return term;
}

Term ExpressionReader::operation(const syntax::Node& node) {
    Term term{node.kind, node.text};
    for (const syntax::Node& child : node.children)
        term.children.push_back(isLogic(node.text) ? madeWhole(read(child)) : read(child));
    if (node.kind == Term::Kind::Unary) {
        if (node.text == "+") return term.children[0];
        const bool isConstant = node.text == "-" && term.children[0].kind == Term::Kind::Number;
        return isConstant ? Term::number(-term.children[0].value) : term;
    }
    const Rule* rule = ruleFor('_' + node.text + '_', survey_.source.rules);
    if (rule == nullptr) return term;
    // A rule's text is bracketed anew when it is written.
    for (Term& operand : term.children) {
        if (operand.kind == Term::Kind::Bracket) operand = Term(operand.children[0]);
    }
    return phrase(rule->phraseFor({survey_, term.children}), term.children, false);
}

Term ExpressionReader::byRule(const syntax::Node& node, std::span<const syntax::Node> items) {
    const bool isStatement = node.kind == Term::Kind::Statement;
    std::string shape = node.text + (isStatement && !items.empty() ? " " : "");
    std::vector<Term> arguments;
    for (const syntax::Node& item : items) {
        shape += item.kind == Term::Kind::Word ? item.text : "_";
        if (item.kind != Term::Kind::Word) arguments.push_back(read(item));
    }
    const Rule* rule = nullptr;
    for (const std::span<const Rule> rules : {survey_.source.rules, commonRules()}) {
        if (rule == nullptr) rule = ruleFor(shape, rules);
        if (rule == nullptr) rule = ruleFor(node.text + '*', rules);
    }
    Term term = phrase(rule != nullptr ? rule->phraseFor({survey_, arguments}) : '!' + reasonAgainst(node.text, from_),
                       arguments, isStatement);
    if (term.is(Term::Kind::Call, "Unportable") && node.text.ends_with('$')) term.text += '$';
    return term;
}

Term ExpressionReader::phrase(std::string_view text, const std::vector<Term>& arguments, bool isStatement) {
    const Phrase::Filler fill = [&](const Phrase::Placeholder& wanted) {
        return wanted.madeWhole ? madeWhole(arguments.at(wanted.index)) : arguments.at(wanted.index);
    };
    if (isStatement) return Term::group(Phrase::statementsOf(text, fill, program_).statements);
    return Phrase::valueOf(text, fill, program_).value;
}

}  // namespace polybasic::porting
