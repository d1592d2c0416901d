#include "dialects/numbers/float32_text.hpp"

#include <fmt/core.h>

#include <optional>

#include "core/base/text.hpp"

namespace polybasic::float32 {
namespace {

Real doubled(Real x, int times) {
    if (exponentOf(x) + times > 255) raise(Failure::Overflow);
    return x + (static_cast<Real>(times) << 24);
}

Real timesTen(Real x) { return isZero(x) ? 0 : doubled(add(doubled(x, 2), x), 1); }

class NumberReader {
public:
    explicit NumberReader(ByteView text) : text_(text) {}

    /// Moves past the next character other than a blank, if it is this one.
    bool take(u8 code) {
        const bool found = peek() == code;
        position_ += found ? 1 : 0;
        return found;
    }
    std::optional<int> takeDigit() { return isDigit(peek()) ? std::optional(text_[position_++] - '0') : std::nullopt; }
    std::size_t end() {
        peek();
        return position_;
    }

private:
    u8 peek() {
        while (position_ < text_.size() && text_[position_] == ' ') ++position_;
        return position_ < text_.size() ? text_[position_] : 0;
    }

    ByteView text_;
    std::size_t position_ = 0;
};

/// It is kept in one byte, and multiplied by ten with rotations, so long exponents come out oddly.
u8 readExponent(NumberReader& reader, u8 plusToken, u8 minusToken) {
    const bool negative = reader.take('-') || reader.take(minusToken);
    if (!negative && !reader.take('+')) reader.take(plusToken);
    u8 exponent = 0;
    while (const auto digit = reader.takeDigit())
        exponent = low8(std::rotl(low8(std::rotl(exponent, 2) + exponent), 1) + *digit);
    return negative ? low8(-exponent) : exponent;
}

}  // namespace

Reading read(ByteView text, u8 plusToken, u8 minusToken) {
    NumberReader reader(text);
    const bool negative = !text.empty() && text[0] == '-';
    if (negative || (!text.empty() && text[0] == '+')) reader.take(text[0]);

    Reading reading;
    const auto readDigits = [&] {
        const int before = reading.digits;
        for (; const auto digit = reader.takeDigit(); ++reading.digits) {
            reading.value = add(timesTen(reading.value), fromInteger(*digit));
            if (isZero(reading.value)) continue;
            ++reading.significantDigits;
            reading.zeros += *digit == 0 ? 1 : 0;
        }
        return reading.digits - before;
    };
    readDigits();
    const int fractionDigits = reader.take('.') ? readDigits() : 0;
    const u8 exponent = reader.take('E') ? readExponent(reader, plusToken, minusToken) : 0;
    reading.scaling = static_cast<i8>(exponent - fractionDigits);  // NOLINT(bugprone-signed-char-misuse): it is signed
    for (int step = 0; step < reading.scaling; ++step) reading.value = timesTen(reading.value);
    for (int step = 0; step > reading.scaling; --step) reading.value = divide(reading.value, ten);
    if (negative) reading.value = negate(reading.value);
    reading.end = reader.end();
    return reading;
}

std::string format(Real x) {
    if (isZero(x)) return " 0";
    const char sign = isNegative(x) ? '-' : ' ';
    constexpr Real belowMillion = 0x947423F7;
    constexpr Real belowHundredThousand = 0x91434FF8;
    constexpr int digitCount = 6;
    int scale = 0;
    for (x = absolute(x); compare(x, belowMillion) > 0; ++scale) x = divide(x, ten);
    for (; compare(x, belowHundredThousand) <= 0; --scale) x = timesTen(x);

    std::string digits = std::to_string(floorOf(add(x, half)));
    const bool fixed = scale >= -(digitCount + 1) && scale <= 0;
    const int pointAt = fixed ? digitCount + scale : 1;
    if (pointAt < 0) digits.insert(0, "0");
    digits.insert(std::max(pointAt, 0), ".");
    digits.erase(digits.find_last_not_of('0') + 1);
    if (digits.back() == '.') digits.pop_back();
    return sign + digits + (fixed ? "" : fmt::format("E{:+03}", scale + digitCount - 1));
}

}  // namespace polybasic::float32
