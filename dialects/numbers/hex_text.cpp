#include "dialects/numbers/hex_text.hpp"

#include <algorithm>
#include <array>

#include "core/base/text.hpp"

namespace polybasic::hex {
namespace {

/// 10 to the powers 1, 2, 4 ... 64, and to their negatives.
constexpr std::array<u64, 7> largeTens{0x41A0000000000000, 0x4264000000000000, 0x4427100000000000, 0x475F5E1000000000,
                                       0x4E2386F26FC10000, 0x5B4EE2D6D415B85B, 0x76184F03E93FF9F5};
constexpr std::array<u64, 7> smallTens{0x401999999999999A, 0x3F28F5C28F5C28F6, 0x3D68DB8BAC710CB3, 0x3A2AF31DC4611874,
                                       0x33734ACA5F6226F1, 0x2633EC47AB514E65, 0x0BA87FEA27A539EA};
constexpr int shownDigits = 13;

/// The value 0.DIGITS x 10^point, rounded to 13 digits.
struct DecimalDigits {
    explicit DecimalDigits(HexReal x);

    /// Rounds away the digits from this place on.
    void roundAt(int place);
    [[nodiscard]] char at(int place) const { return place >= 0 && place <= shownDigits ? digits[place] : '0'; }
    [[nodiscard]] std::string between(int first, int end) const;
    [[nodiscard]] int significant() const;
    [[nodiscard]] std::string scientific(int count) const;

    std::array<char, shownDigits + 1> digits{};
    int point = 0;
    std::string sign;
    bool zero = false;
};

DecimalDigits::DecimalDigits(HexReal x) {
    x = HexReal::normalised(x.head(), x.fraction());
    sign = x.isNegative() ? "-" : " ";
    x = x.magnitude();
    zero = x.isZero();
    digits.fill('0');
    if (zero) return;
    while (x.exponent() != HexReal::bias) {
        const bool large = x.exponent() > HexReal::bias;
        const auto& tens = large ? largeTens : smallTens;
        std::size_t index = 0;
        while (index + 1 < tens.size() && (x.bits >= tens[index + 1]) == large) ++index;
        x = divide(x, {tens[index]}).value;
        point += large ? 1 << index : -(1 << index);
    }
    u64 fraction = x.fraction();
    if (fraction * 10 <= HexReal::fractionMask) {
        fraction *= 10;
        --point;
    }
    for (char& digit : digits) {
        fraction *= 10;
        digit = static_cast<char>('0' + (fraction >> HexReal::fractionBits));
        fraction &= HexReal::fractionMask;
    }
    roundAt(shownDigits);
}

void DecimalDigits::roundAt(int place) {
    if (digits[place] < '5') return;
    digits[place] = '0';

    while (--place >= 0) {
        if (++digits[place] <= '9') return;
        digits[place] = '0';
    }
    digits[0] = '1';
    ++point;
}

std::string DecimalDigits::between(int first, int end) const {
    std::string text;
    for (int place = first; place < end; ++place) text += at(place);
    return text;
}

int DecimalDigits::significant() const {
    int count = shownDigits;
    while (count > 0 && digits[count - 1] == '0') --count;
    return count;
}

std::string DecimalDigits::scientific(int count) const {
    return sign + at(0) + '.' + between(1, count) + (point < 1 ? "E" : "E ") + std::to_string(point - 1);
}

HexResult scaledByTens(HexReal x, int tens) {
    constexpr int largestPower = 127;
    if (tens < -largestPower) return {};
    if (tens > largestPower) return overflow;
    HexResult result{x};
    for (unsigned index = 0; index < largeTens.size() && result.fault == HexFault::None; ++index) {
        if (bit(std::abs(tens), index)) result = multiply(result.value, {(tens < 0 ? smallTens : largeTens)[index]});
    }
    return result;
}

}  // namespace

Reading read(std::string_view text) {
    constexpr int keptDigits = 16;
    constexpr int exponentLimit = 0x10000;
    std::size_t place = 0;
    const auto next = [&](std::size_t ahead = 0) { return place + ahead < text.size() ? text[place + ahead] : '\0'; };
    while (next() == ' ') ++place;
    const bool negative = next() == '-';
    if (negative || next() == '+') ++place;
    if (!isDigit(next()) && next() != '.') return {};

    i64 whole = 0;
    int count = 0;
    int tens = 0;
    for (bool afterPoint = false; isDigit(next()) || (next() == '.' && !afterPoint); ++place) {
        if (next() == '.') {
            afterPoint = true;
        } else if (count < keptDigits) {
            whole = whole * 10 + (next() - '0');
            count += whole != 0 ? 1 : 0;
            tens -= afterPoint ? 1 : 0;
        } else {
            whole += count++ == keptDigits && next() >= '5' ? 1 : 0;
            tens += afterPoint ? 0 : 1;
        }
    }
    const char mark = next(1);
    if (toUpper(next()) == 'E' && (isDigit(mark) || mark == '+' || mark == '-' || mark == ' ')) {
        int exponent = 0;
        for (place += isDigit(mark) ? 1 : 2; isDigit(next()); ++place) {
            exponent = exponent * 10 + (next() - '0');
            if (exponent >= exponentLimit) return {overflow, place};
        }
        tens += mark == '-' ? -exponent : exponent;
    }
    return {scaledByTens(HexReal::of(negative ? -whole : whole), static_cast<i16>(tens)), place};
}

std::string toText(HexReal x) {
    const DecimalDigits number(x);
    if (number.zero) return " 0";
    const int count = number.significant();
    if (number.point > shownDigits || count - number.point > shownDigits) return number.scientific(count);
    const std::string whole = number.point > 0 ? number.between(0, number.point) : "0";
    return number.sign + whole + (count > number.point ? '.' + number.between(number.point, count) : "");
}

std::string toScientificText(HexReal x) {
    const DecimalDigits number(x);
    return number.zero ? " 0" : number.scientific(shownDigits);
}

std::string toFixedText(HexReal x, int width, int fractionWidth, bool alwaysRounds) {
    DecimalDigits number(x);
    const int decimals = std::max(fractionWidth - 1, 0);
    if (const int place = number.point + decimals; place >= (alwaysRounds ? 0 : 1) && place < shownDigits)
        number.roundAt(place);
    if (number.point >= width) return std::string(static_cast<std::size_t>(width + fractionWidth), '*');
    std::string text = number.sign;
    for (int place = number.point - (width - 1); place < number.point; ++place) {
        text += place < 0 && place != number.point - 1 ? ' ' : number.at(place);
    }
    return fractionWidth == 0 ? text : text + '.' + number.between(number.point, number.point + decimals);
}

}  // namespace polybasic::hex
