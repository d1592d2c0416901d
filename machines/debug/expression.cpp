#include "machines/debug/expression.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "core/base/text.hpp"
#include "core/cpu/processor.hpp"
#include "machines/files/listing.hpp"

namespace polybasic {
namespace {

struct Operand {
    double number = 0;
    /// In the machine's codes.
    std::optional<std::string> string;
    /// A lone variable is shown in the dialect's own digits.
    std::string digits;
};

std::string codesOf(std::string_view text, const Machine& machine) {
    const std::optional<std::u32string> characters = fromUtf8(text);
    if (!characters) refuse("the text is not UTF-8");
    return encodeLine(*characters, machine.profile().language);
}

std::string quotedText(std::string_view codes, const Machine& machine) {
    const Language* language = machine.profile().language;
    return '"' + (language != nullptr ? language->toText(codes) : std::string(codes)) + '"';
}

class Evaluator {
public:
    Evaluator(std::string_view text, const Machine& machine) : rest_(text), machine_(machine) {}

    Operand whole() {
        Operand value = disjunction();
        if (!trimmed(rest_).empty()) refuse("cannot read '{}'", trimmed(rest_));
        return value;
    }

private:
    static constexpr int deepestNesting = 64;

    static double numberIn(const Operand& operand) {
        if (operand.string) refuse("a string stands where a number belongs");
        return operand.number;
    }
    static i64 wholeIn(const Operand& operand) {
        constexpr double largest = 1e15;
        if (!(std::abs(numberIn(operand)) < largest)) refuse("a number is too large");
        return static_cast<i64>(operand.number);
    }
    static Operand of(auto number) { return {static_cast<double>(number)}; }

    bool take(std::string_view word) {
        rest_ = trimmed(rest_);
        if (upperCased(rest_.substr(0, word.size())) != word) return false;
        if (isLetter(word.back()) && rest_.size() > word.size() && isLetter(rest_[word.size()])) return false;
        rest_.remove_prefix(word.size());
        return true;
    }
    void close() {
        if (!take(")")) refuse("a bracket is not closed");
    }

    Operand disjunction() {
        Operand value = conjunction();
        while (take("OR")) value = of(wholeIn(value) | wholeIn(conjunction()));
        return value;
    }
    Operand conjunction() {
        Operand value = negation();
        while (take("AND")) value = of(wholeIn(value) & wholeIn(negation()));
        return value;
    }
    Operand negation() { return take("NOT") ? of(~wholeIn(comparison())) : comparison(); }

    Operand comparison() {
        Operand left = sum();
        for (const std::string_view sign : {"<>", "<=", ">=", "<", ">", "="}) {
            if (!take(sign)) continue;
            const Operand right = sum();
            const double difference =
                left.string && right.string ? left.string->compare(*right.string) : numberIn(left) - numberIn(right);
            const char relation = difference < 0 ? '<' : difference > 0 ? '>' : '=';
            return of(sign.find(relation) != std::string_view::npos ? -1 : 0);
        }
        return left;
    }

    Operand sum() {
        for (Operand value = product();;) {
            if (take("+")) {
                const Operand right = product();
                value = value.string && right.string ? Operand{0, *value.string + *right.string}
                                                     : of(numberIn(value) + numberIn(right));
            } else if (take("-")) {
                value = of(numberIn(value) - numberIn(product()));
            } else {
                return value;
            }
        }
    }

    Operand product() {
        for (Operand value = power();;) {
            if (take("*")) {
                value = of(numberIn(value) * numberIn(power()));
            } else if (take("/")) {
                value = of(numberIn(value) / divisor());
            } else if (take("MOD")) {
                value = of(std::fmod(numberIn(value), divisor()));
            } else {
                return value;
            }
        }
    }
    double divisor() {
        const double value = numberIn(power());
        if (value == 0) refuse("division by zero");
        return value;
    }

    Operand power() {
        if (++nesting_ > deepestNesting) refuse("it is nested too deeply");
        Operand value = take("-") ? of(0 - numberIn(power())) : primary();
        if (take("^")) value = of(std::pow(numberIn(value), numberIn(power())));
        --nesting_;
        return value;
    }

    Operand primary() {
        if (take("(")) return argument();
        if (take("\"")) return stringLiteral();
        for (const std::string_view prefix : {"&H", "&", "$", "0X"}) {
            if (take(prefix)) return of(literal<u32>(16));
        }
        if (take("#")) return processorRegister();
        if (take("@")) return variable("@", {subscript(primary())});
        if (rest_.empty()) refuse("a value is missing");
        return isLetter(rest_.front()) ? named() : of(literal<double>());
    }
    Operand argument() {
        Operand value = disjunction();
        close();
        return value;
    }
    template <class Number>
    Number literal(auto... base) {
        Number value{};
        const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value, base...);
        if (error != std::errc()) refuse("cannot read '{}'", rest_);
        rest_.remove_prefix(end - rest_.data());
        return value;
    }
    Operand stringLiteral() {
        const std::size_t end = rest_.find('"');
        if (end == std::string_view::npos) refuse("a string is not closed");
        const std::string codes = codesOf(fmt::format("\"{}", rest_.substr(0, end)), machine_).substr(1);
        rest_.remove_prefix(end + 1);
        return {0, codes};
    }

    std::string name() {
        std::size_t end = 0;
        while (end < rest_.size() && (isLetter(rest_[end]) || isDigit(rest_[end]) || rest_[end] == '.')) ++end;
        if (end < rest_.size() && std::string_view("$%!'").find(rest_[end]) != std::string_view::npos) ++end;
        std::string text = upperCased(rest_.substr(0, end));
        rest_.remove_prefix(end);
        return text;
    }

    Operand processorRegister() {
        const std::string wanted = name();
        for (const RegisterValue& entry : machine_.processor().registers()) {
            const std::string known = upperCased(entry.name);
            if (known == wanted) return of(entry.value);
        }
        refuse("the processor has no register {}", wanted);
    }

    Operand named() {
        const std::string word = name();
        if (!take("(")) return variable(word, {});
        if (word == "PEEK") return peek("ram", wholeIn(argument()));
        if (word == "VPEEK") return peek("vram", wholeIn(argument()));
        if (word == "ABS") return of(std::abs(numberIn(argument())));
        if (word == "INT") return of(std::floor(numberIn(argument())));
        if (word == "LEN") return of(argument().string.value_or("").size());
        std::vector<int> subscripts{subscript(disjunction())};
        while (take(",")) subscripts.push_back(subscript(disjunction()));
        close();
        return variable(word, subscripts);
    }
    static int subscript(const Operand& operand) {
        return static_cast<int>(std::clamp<i64>(wholeIn(operand), -1, 1 << 30));
    }

    [[nodiscard]] Operand peek(std::string_view spaceName, i64 address) const {
        for (const MemorySpace& space : machine_.memorySpaces()) {
            const i64 offset = address >= space.base ? address - space.base : address;
            if (space.name == spaceName && offset >= 0 && offset < space.size)
                return of(space.read(static_cast<u32>(offset)));
        }
        refuse("{} is outside the {}", address, spaceName);
    }

    /// The dialect may tell names apart by their first letters only, or add a type sign.
    [[nodiscard]] std::vector<std::string> spellingsOf(const std::string& word) const {
        std::vector<std::string> spellings{word, word + "!", word + "%"};
        const std::vector<Lexeme> lexemes = machine_.profile().needLanguage().scan("1 A=" + word);
        if (!lexemes.empty() && lexemes.back().kind == Lexeme::Kind::Name && lexemes.back().length == word.size())
            spellings.push_back(upperCased(lexemes.back().meaning));
        return spellings;
    }

    [[nodiscard]] Operand variable(const std::string& word, const std::vector<int>& subscripts) const {
        const BasicMemory* memory = machine_.basicMemory();
        if (memory == nullptr) refuse("this machine has no BASIC variables");
        const std::vector<VariableInfo> all = memory->variables();
        for (const std::string& spelling : spellingsOf(word)) {
            for (const VariableInfo& known : all) {
                if (known.name != spelling || known.extents.size() != subscripts.size()) continue;
                for (std::size_t index = 0; index < subscripts.size(); ++index) {
                    if (subscripts[index] < 0 || subscripts[index] >= known.extents[index])
                        refuse("a subscript of {} is out of range", word);
                }
                const VariableValue value = memory->value(known, subscripts);
                return known.isString ? Operand{0, value.text} : Operand{value.number, std::nullopt, value.text};
            }
        }
        // As in BASIC, what has not been assigned yet is zero or empty.
        return word.ends_with('$') ? Operand{0, ""} : Operand{};
    }

    std::string_view rest_;
    const Machine& machine_;
    int nesting_ = 0;
};

}  // namespace

bool conditionHolds(std::string_view expression, const Machine& machine) {
    const Operand value = Evaluator(expression, machine).whole();
    return value.string ? !value.string->empty() : value.number != 0;
}

std::string watchedValue(std::string_view expression, const Machine& machine) {
    try {
        const Operand value = Evaluator(expression, machine).whole();
        if (value.string) return quotedText(*value.string, machine);
        return value.digits.empty() ? fmt::format("{:.10g}", value.number) : value.digits;
    } catch (const InputError& error) {
        return fmt::format("? {}", error.what());
    }
}

std::string shownValue(const Machine& machine, const VariableInfo& variable, std::span<const int> subscripts) {
    const std::string text = machine.basicMemory()->value(variable, subscripts).text;
    return variable.isString ? quotedText(text, machine) : text;
}

void assignValue(Machine& machine, const VariableInfo& variable, std::span<const int> subscripts,
                 std::string_view text) {
    if (variable.isString && text.size() >= 2 && text.front() == '"' && text.back() == '"')
        text = text.substr(1, text.size() - 2);
    const std::string codes = codesOf(fmt::format("\"{}", variable.isString ? text : trimmed(text)), machine).substr(1);
    machine.basicMemory()->assign(variable, subscripts, codes);
    machine.engine().memoryEdited();
}

int elementCount(const VariableInfo& variable) {
    // Damaged memory may claim any extents.
    constexpr i64 most = 1 << 16;
    i64 count = 1;
    for (const int extent : variable.extents) count = std::clamp<i64>(count * extent, 0, most);
    return static_cast<int>(count);
}

std::vector<int> subscriptsOf(const VariableInfo& variable, int element) {
    std::vector<int> subscripts(variable.extents.size());
    for (std::size_t index = subscripts.size(); index-- > 0;) {
        subscripts[index] = element % variable.extents[index];
        element /= variable.extents[index];
    }
    return subscripts;
}

std::string elementName(const VariableInfo& variable, std::span<const int> subscripts) {
    std::vector<std::string> parts;
    for (const int subscript : subscripts) parts.push_back(std::to_string(subscript));
    return parts.empty() ? variable.name : fmt::format("{}({})", variable.name, joined(parts, ","));
}

}  // namespace polybasic
