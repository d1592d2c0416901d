#include "dialects/numbers/quick_reals.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

#include "dialects/basic/vm/error.hpp"
#include "dialects/numbers/float32.hpp"
#include "dialects/numbers/real40.hpp"

namespace polybasic {
namespace {

constexpr int pairsTried = 200'000;

/// Runs of ones and zeros make the carries, ties and cancellations that uniform bits almost never do.
u64 awkwardBits(std::mt19937_64& random) {
    u64 bits = random() % 4 == 0 ? random() : 0;
    for (u64 runs = random() % 4; runs > 0; --runs) bits ^= ~u64{0} >> random() % 64;
    return bits;
}

/// Mostly ordinary and near each other, but sometimes anything.
std::pair<u8, u8> exponentPair(std::mt19937_64& random, int middle, int spread) {
    const u8 first = low8(random() % 4 == 0 ? random() : middle + random() % 9 - 4);
    const u64 choice = random() % 8;
    return {first, low8(choice == 0  ? random()
                        : choice < 4 ? first + random() % 3 - 1
                                     : first + random() % (2 * spread) - spread)};
}

/// `Format` gives a pair of numbers, their bytes, and the plain results; nothing for a fault.
template <class Quick, class Format>
void expectAgreement() {
    std::mt19937_64 random(1);
    int quick = 0;
    for (int round = 0; round < pairsTried; ++round) {
        const auto [left, right] = Format::pair(random);
        for (const char operation : {'+', '-', '*'}) {
            std::array<u8, 8> result = Format::bytesOf(left);
            const std::array<u8, 8> other = Format::bytesOf(right);
            const bool done = operation == '*'
                                  ? Quick::multiply(result.data(), result.data(), other.data())
                                  : Quick::add(result.data(), result.data(), other.data(), operation == '-');
            const std::optional<u64> expected = done ? Format::plain(operation, left, right) : left;
            ASSERT_TRUE(expected && result == Format::bytesOf(*expected)) << std::hex << left << operation << right;
            quick += done ? 1 : 0;
        }
    }
    EXPECT_GT(quick, pairsTried);
}

template <unsigned Bits>
struct Binary {
    static std::pair<u64, u64> pair(std::mt19937_64& random) {
        const auto [first, second] = exponentPair(random, 0x80, Bits + 4);
        const u64 left = awkwardBits(random) >> (64 - Bits);
        const u64 right = (random() % 4 == 0 ? left : 0) ^ awkwardBits(random) >> (64 - Bits);
        return {u64{first} << Bits | left, u64{second} << Bits | right};
    }
    static std::array<u8, 8> bytesOf(u64 number) { return std::bit_cast<std::array<u8, 8>>(number); }
};

struct Bits24 : Binary<24> {
    static std::optional<u64> plain(char operation, u64 left, u64 right) {
        const auto calculate = operation == '+'   ? float32::add
                               : operation == '-' ? float32::subtract
                                                  : float32::multiply;
        try {
            return calculate(static_cast<u32>(left), static_cast<u32>(right));
        } catch (const basic::Error&) {
            return std::nullopt;
        }
    }
};

struct Bits32 : Binary<32> {
    static std::optional<u64> plain(char operation, u64 left, u64 right) {
        return (operation == '+' ? real40::add : operation == '-' ? real40::subtract : real40::multiply)(left, right);
    }
};

struct Hexadecimal {
    static std::pair<u64, u64> pair(std::mt19937_64& random) {
        const auto [first, second] = exponentPair(random, 0x40, 16);
        const auto number = [&](u8 head) { return (u64{head} << 56 | awkwardBits(random) >> 8) ^ random() << 63; };
        return {number(first), number(second)};
    }
    static std::array<u8, 8> bytesOf(u64 number) {
        std::array<u8, 8> bytes{};
        HexReal{number}.store(bytes.data());
        return bytes;
    }
    static std::optional<u64> plain(char operation, u64 left, u64 right) {
        const HexResult result = (operation == '+'   ? hex::add
                                  : operation == '-' ? hex::subtract
                                                     : hex::multiply)({left}, {right});
        return result.fault == HexFault::None ? std::optional(result.value.bits) : std::nullopt;
    }
};

int orderOf(double left, double right) { return left < right ? -1 : left > right ? 1 : 0; }

}  // namespace

TEST(QuickReals, AgreeWithFloat32) { expectAgreement<QuickBinaryReals<24>, Bits24>(); }

TEST(QuickReals, AgreeWithReal40) { expectAgreement<QuickBinaryReals<32>, Bits32>(); }

TEST(QuickReals, AgreeWithHexReal) { expectAgreement<QuickHexReals, Hexadecimal>(); }

TEST(QuickReals, ComparingAndRoundingAgreeWithTheHost) {
    std::mt19937_64 random(2);
    for (int round = 0; round < pairsTried; ++round) {
        const auto [a, b] = Bits32::pair(random);
        ASSERT_EQ(real40::compare(a, b), orderOf(real40::toDouble(a), real40::toDouble(b)))
            << std::hex << a << ' ' << b;
        if (std::abs(real40::toDouble(a)) < 1e9) {
            ASSERT_EQ(real40::nearestInteger(a), std::llround(real40::toDouble(a))) << std::hex << a;
        }
        const auto [c, d] = static_cast<std::pair<u32, u32>>(Bits24::pair(random));
        ASSERT_EQ(float32::compare(c, d), orderOf(float32::toDouble(c), float32::toDouble(d)))
            << std::hex << c << ' ' << d;
        if (std::abs(float32::toDouble(c)) < 1e9) {
            ASSERT_EQ(float32::floorOf(c), std::floor(float32::toDouble(c))) << std::hex << c;
        }
    }
}

TEST(QuickReals, WholeNumbersConvertExactly) {
    for (int number = -0xFF'FFFF; number <= 0xFF'FFFF; number += std::abs(number) < 70'000 ? 1 : 4093) {
        ASSERT_EQ(real40::toDouble(real40::fromInteger(number)), number);
        ASSERT_EQ(float32::toDouble(float32::fromInteger(number)), number);
        ASSERT_EQ(HexReal::of(number).toDouble(), number);
        ASSERT_EQ(HexReal::of(number % 0x10000).rounded(), number % 0x10000);
    }
}

}  // namespace polybasic
