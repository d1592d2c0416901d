#include "dialects/tiny/compiler/line_reader.hpp"

#include <cstdlib>

#include "core/base/text.hpp"

namespace polybasic::tiny {

std::optional<i32> LineReader::number() {
    clock_ += cost::number;
    const int base = peek() == 'b' ? 2 : 10;
    if (base == 2) advance();
    const auto atDigit = [&] { return peek() >= '0' && peek() < '0' + base; };
    if (!atDigit()) return std::nullopt;
    i32 value = 0;
    for (; atDigit(); advance()) {
        clock_ += cost::digit;
        value = wrapped(i64{value} * base + (peek() - '0'));
    }
    return value;
}

std::optional<Variable> LineReader::variable() {
    const auto letter = [this] {
        const Variable named = firstLetter + (peek() - 'A');
        clock_ += cost::variable;
        advance();
        return named;
    };
    if (isUpper(peek())) return letter();
    if (peek() != '@') return std::nullopt;
    clock_ += cost::symbol;
    advance();
    if (isUpper(peek())) {
        const auto index = static_cast<u32>(workspace_.value(letter()));
        if (index < arraySize) return index;
        fail(Error::OutOfArray);
    } else if (isDigit(peek())) {
        Variable index = 0;
        for (int digits = 0; digits < 2 && isDigit(peek()); ++digits, advance()) index = index * 10 + (peek() - '0');
        clock_ += cost::variable;
        return index;
    } else {
        fail(Error::BadIndex);
    }
    return std::nullopt;
}

std::optional<i32> LineReader::factor() {
    const auto named = variable();
    if (!named) return number();
    usedVariable_ = true;
    return workspace_.value(*named);
}

std::optional<i32> LineReader::term() {
    clock_ += cost::term;
    auto value = factor();
    if (!value) return std::nullopt;
    for (skipBlanks(); peek() == '*' || peek() == '/'; skipBlanks()) {
        const bool multiplies = peek() == '*';
        pass();
        const auto operand = factor();
        if (!operand) return missOperand();
        if (multiplies) {
            clock_ += cost::multiplication(*operand);
            value = wrapped(i64{*value} * *operand);
        } else if (*operand != 0) {
            clock_ += cost::division(*value, *operand);
            value = wrapped(i64{*value} / *operand);
        } else {
            fail(Error::ZeroDivision);
        }
    }
    return abandoned_ ? std::nullopt : value;
}

std::optional<i32> LineReader::expression() {
    clock_ += cost::expression;
    const bool negated = accept('-');
    if (peek() == '+') pass();
    auto value = term();
    if (!value) return std::nullopt;
    if (negated) value = wrapped(-i64{*value});
    while (peek() == '+' || peek() == '-') {
        const i64 sign = peek() == '+' ? 1 : -1;
        pass();
        const auto operand = term();
        if (!operand) return missOperand();
        value = wrapped(*value + sign * *operand);
    }
    return value;
}

std::nullopt_t LineReader::missOperand() {
    if (quirks_.has(Bug::MissingOperand)) {
        print(messageOf(Error::MissingOperand));
        print('\n');
    } else {
        fail(Error::MissingOperand);
    }
    return std::nullopt;
}

bool LineReader::expect(u8 symbol, Error missing) {
    skipBlanks();
    if (accept(symbol)) return true;
    fail(missing);
    return false;
}

void LineReader::print(u8 code, Speaker speaker) {
    screen_.print(code);
    hardware_.printed(code, speaker);
}

void LineReader::print(std::string_view text, Speaker speaker) {
    for (const char code : text) print(low8(code), speaker);
}

void LineReader::printNumber(i32 value, Speaker speaker) {
    // The lowest number is its own negative, and its negative remainders make codes that have no glyph.
    const bool garbled = value == std::numeric_limits<i32>::min() && quirks_.has(Bug::LowestNumber);
    std::array<u8, 10> digits{};
    std::size_t count = 0;
    for (i32 rest = value; count == 0 || rest != 0; rest /= 10) {
        clock_ += cost::printedDigit + 2 * cost::division(rest, 10);
        digits[count++] = low8((garbled ? rest % 10 : std::abs(rest % 10)) | '0');
    }
    if (value < 0) print('-', speaker);
    while (count > 0) print(digits[--count], speaker);
}

void LineReader::fail(Error error) {
    if (abandoned_) return;
    hardware_.failed(error);
    print("\nL", Speaker::System);
    printNumber(workspace_[Workspace::CurrentLine], Speaker::System);
    print(' ', Speaker::System);
    print(messageOf(error), Speaker::System);
    print('\n', Speaker::System);
    workspace_.setRunning(false);
    if (!quirks_.has(Bug::ErrorsFinishLine)) {
        abandoned_ = true;
        moveTo(lineSize);
    }
}

}  // namespace polybasic::tiny
