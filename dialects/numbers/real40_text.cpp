#include "dialects/numbers/real40_text.hpp"

#include <algorithm>

#include "core/base/text.hpp"

namespace polybasic::real40 {
namespace {

/// Reads a number from text in which blanks count for nothing.
class NumberScanner {
public:
    explicit NumberScanner(std::string_view text) : text_(text) {}

    /// The next character that is not a blank, in capitals; 0 at the end.
    [[nodiscard]] char peek() const { return at(nextPlace()); }
    [[nodiscard]] bool atDigit() const { return isDigit(peek()); }
    bool take(char wanted) {
        if (peek() != wanted) return false;
        position_ = nextPlace() + 1;
        return true;
    }

    Reading decimal(bool negative);
    Reading based();

private:
    [[nodiscard]] char at(std::size_t place) const { return place < text_.size() ? toUpper(text_[place]) : '\0'; }
    [[nodiscard]] std::size_t nextPlace() const {
        return std::min(text_.find_first_not_of(" \t\n", position_), text_.size());
    }
    /// Digits with no blank between them, or -1 if there is none. Stops growing above 65535.
    i32 unbrokenDigits(int base);
    void takeDigits(bool fractional);
    bool takeExponent();

    std::string_view text_;
    std::size_t position_ = 0;
    u64 digits_ = 0;
    int significant_ = 0;
    int exponent_ = 0;
};

i32 NumberScanner::unbrokenDigits(int base) {
    position_ = nextPlace();
    i32 value = -1;
    for (int digit = 0; (digit = hexDigitValue(at(position_))) >= 0 && digit < base; ++position_) {
        value = std::min(std::max(value, 0) * base + digit, 0x10000);
    }
    return value;
}

void NumberScanner::takeDigits(bool fractional) {
    constexpr int mostDigits = 12;
    for (char digit = peek(); isDigit(digit); digit = peek()) {
        take(digit);
        if (digits_ != 0 || digit != '0') ++significant_;
        if (significant_ <= mostDigits) {
            digits_ = digits_ * 10 + static_cast<u64>(digit - '0');
        } else {
            ++exponent_;
        }
        if (fractional) --exponent_;
    }
}

bool NumberScanner::takeExponent() {
    const std::size_t start = position_;
    if (!take('E')) return false;
    const bool negative = take('-');
    if (!negative) take('+');
    if (!atDigit()) {
        position_ = start;
        return false;
    }
    const i32 written = unbrokenDigits(10);
    const int size = written < 100 ? written : 127;
    exponent_ += negative ? -size : size;
    return true;
}

Reading NumberScanner::decimal(bool negative) {
    takeDigits(false);
    const bool begun = position_ > 0 && isDigit(text_[position_ - 1]);
    const bool pointed = take('.');
    if (!begun && !(pointed && atDigit())) return {.kind = Reading::Kind::Malformed, .length = position_};
    if (pointed) takeDigits(true);
    const bool isReal = takeExponent() || pointed || digits_ > (negative ? 0x8000 : 0x7FFF);

    const Real value = scaled(fromMagnitude(digits_, negative), std::clamp(exponent_, -127, 127));
    const auto kind = faulted(value) ? Reading::Kind::Overflow
                      : isReal       ? Reading::Kind::Fractional
                                     : Reading::Kind::Integer;
    return {kind, value & valueBits, static_cast<i16>(negative ? 0 - digits_ : digits_), position_};
}

Reading NumberScanner::based() {
    const bool binary = take('X');
    if (!binary) take('H');
    const i32 value = unbrokenDigits(binary ? 2 : 16);
    if (value < 0) return {.kind = Reading::Kind::Malformed, .length = position_};
    if (value > 0xFFFF) return {Reading::Kind::Overflow, largest, 0, position_};
    const auto integer = static_cast<i16>(value);
    return {binary ? Reading::Kind::Binary : Reading::Kind::Hexadecimal, fromInteger(integer), integer, position_};
}

std::string scientificText(Decimal number, Mantissa mantissaStyle) {
    constexpr std::size_t shortenedDigits = 6;
    int tens = static_cast<int>(number.digits.size()) + number.exponent - 1;
    if (mantissaStyle == Mantissa::Shortened && number.digits.size() > shortenedDigits) {
        if (number.roundTo(shortenedDigits)) ++tens;
        number.digits.resize(shortenedDigits);
    }
    if (number.digits.size() > 1) number.digits.insert(1, ".");
    return number.digits + exponentText(tens);
}

}  // namespace

bool Decimal::roundTo(std::size_t count) {
    if (count >= digits.size()) return false;
    const bool up = digits[count] >= '5';
    exponent += static_cast<int>(digits.size() - count);
    digits.resize(count);
    if (!up) return false;
    for (std::size_t place = count; place-- > 0; digits[place] = '0') {
        if (digits[place] == '9') continue;
        ++digits[place];
        return false;
    }
    digits.insert(0, "1");
    return true;
}

Decimal toDecimal(Real x) {
    constexpr Real fewestDigits = 0x96'3EBC1FF0;
    constexpr Real tenDigits = 0x9E'6E6B27FE;
    if (isZero(x)) return {};
    // 77/256 is just below log10(2).
    int tens = (exponent(x) * 77 >> 8) - 9;
    Real whole = scaled(absolute(x), -tens);
    for (; compare(whole, fewestDigits) < 0; --tens) whole = multiply(whole, ten);
    for (; compare(whole, tenDigits) >= 0; ++tens) whole = divide(whole, ten);
    return {std::to_string(nearestInteger(whole)), tens, isNegative(x)};
}

std::string exponentText(int exponent) {
    const int size = std::abs(exponent);
    return {'E', exponent < 0 ? '-' : '+', static_cast<char>('0' + size / 10), static_cast<char>('0' + size % 10)};
}

std::string toText(Real x, Mantissa mantissaStyle) {
    if (isZero(x)) return "0";
    Decimal number = toDecimal(x);
    const std::string signText = number.negative ? "-" : "";
    const auto found = static_cast<int>(number.digits.size());
    const int beforePoint = found + number.exponent;
    for (; number.digits.back() == '0'; ++number.exponent) number.digits.pop_back();

    if (beforePoint > found || -number.exponent > found) return signText + scientificText(number, mantissaStyle);
    if (number.exponent >= 0) return signText + number.digits + std::string(number.exponent, '0');
    if (beforePoint > 0) return signText + number.digits.insert(beforePoint, ".");
    return signText + "0." + std::string(-beforePoint, '0') + number.digits;
}

Reading readUnsigned(std::string_view text) {
    NumberScanner scanner(text);
    return scanner.take('&') ? scanner.based() : scanner.decimal(false);
}

Reading readSigned(std::string_view text) {
    NumberScanner scanner(text);
    if (scanner.take('-')) return scanner.decimal(true);
    if (scanner.take('+') || scanner.atDigit() || scanner.peek() == '.') return scanner.decimal(false);
    return scanner.take('&') ? scanner.based() : Reading{};
}

}  // namespace polybasic::real40
