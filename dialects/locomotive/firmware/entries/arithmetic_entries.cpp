// The arithmetic that the firmware does for BASIC. A real is at HL, and a second at DE. The carry says that all went
// well.

#include <bit>

#include "dialects/locomotive/firmware/firmware.hpp"
#include "dialects/locomotive/runtime/basic_variables.hpp"
#include "dialects/numbers/real40_text.hpp"

namespace polybasic::locomotive {
namespace {

using real40::Real;

Real realAt(const Firmware& os, u16 address) {
    const MemoryMap& map = os.hardware.board.memoryMap();
    return map.peekWord(address) | Real{map.peekWord(address + 2)} << 16 | Real{map.peek(address + 4)} << 32;
}

void putBytes(const Firmware& os, u16 address, u64 value, std::size_t count) {
    for (unsigned index = 0; index < count; ++index) os.hardware.banked[address + index] = low8(value >> 8 * index);
}

/// After a fault the zero flag means a division by zero, and the sign flag an overflow.
void giveReal(const Firmware& os, Call& call, Real result) {
    if ((result & real40::improper) == 0) putBytes(os, call.hl, result, real40::byteCount);
    call.answer(!real40::faulted(result), (result & real40::dividedByZero) != 0);
    if ((result & real40::overflowed) != 0) call.f |= z80::signFlag;
    call.ix = call.hl;
}

void giveSign(Call& call, int sign) { call.answerWith(low8(sign), sign < 0); }

template <Real (*Operation)(Real, Real)>
void onTwoReals(Firmware& os, Call& call) {
    giveReal(os, call, Operation(realAt(os, call.hl), realAt(os, call.de)));
}

template <Real (*Function)(Real)>
void onReal(Firmware& os, Call& call) {
    giveReal(os, call, Function(realAt(os, call.hl)));
}

u8& degreesFlag(const Firmware& os) { return os.hardware.ram[os.hardware.of(basic_variable::degrees)]; }

template <Real (*Function)(Real, bool)>
void onAngle(Firmware& os, Call& call) {
    giveReal(os, call, Function(realAt(os, call.hl), degreesFlag(os) != 0));
}

/// Leaves the magnitude in four bytes, with their count in C and the sign in B.
template <Real (*Whole)(Real)>
void toLong(Firmware& os, Call& call) {
    const Real given = realAt(os, call.hl);
    const Real whole = Whole(given);
    call.answer(real40::exponent(whole) <= 32);
    if (!call.carry()) return;
    const u64 magnitude = real40::isZero(whole) ? 0 : real40::mantissa(whole) >> (32 - real40::exponent(whole));
    putBytes(os, call.hl, magnitude, 4);
    call.bc = word(real40::isNegative(given) ? 0x80 : 0, low8((std::bit_width(magnitude) + 7) / 8));
}

void realToInteger(Firmware& os, Call& call) {
    const Real given = realAt(os, call.hl);
    const i64 magnitude = real40::nearestInteger(real40::absolute(given));
    call.a = low8(given >> 24);
    call.hl = low16(magnitude);
    call.answer(magnitude <= 0xFFFF);
}

/// Nine digits as a number of four bytes, at whose last HL then points; B has the sign, and E the power of ten.
void realToDecimal(Firmware& os, Call& call) {
    constexpr std::size_t digitCount = 9;
    const Real given = realAt(os, call.hl);
    real40::Decimal decimal = real40::toDecimal(given);
    const int exponent = decimal.exponent - static_cast<int>(digitCount - decimal.digits.size());
    decimal.digits.resize(digitCount, '0');
    const bool zero = real40::isZero(given);
    putBytes(os, call.hl, std::stoul(decimal.digits), 4);
    call.bc = word(low8(real40::sign(given)), zero ? 1 : 4);
    call.de = zero ? 0 : low8(exponent);
    if (!zero) call.hl += 3;
}

template <std::size_t Bytes>
void longToReal(Firmware& os, Call& call) {
    giveReal(os, call, real40::fromMagnitude(realAt(os, call.hl) & ((u64{1} << 8 * Bytes) - 1), bit(call.a, 7)));
}

void scaleByTwo(Firmware& os, Call& call) {
    const Real given = realAt(os, call.hl);
    giveReal(os, call,
             real40::isZero(given) ? given
                                   : real40::rounded(given, real40::exponentByte(given) + static_cast<i8>(call.a),
                                                     real40::mantissa(given) << 32));
}

template <class Use>
void withRandom(Firmware& os, Use use) {
    real40::Random random = readRandom(os.hardware);
    use(random);
    writeRandom(os.hardware, random);
}

void addRealEntries(RoutineTable& table) {
    using namespace real40;
    table.addArithmetic({0xBD3D, 0xBD5E, 0xBD61}, {0x2E18, 0x2F91}, 60,
                        [](Firmware& os, Call& call) { giveReal(os, call, realAt(os, call.de)); });
    table.addArithmetic({0xBD40, 0xBD61, 0xBD64}, {0x2E29, 0x2F9F}, 56, [](Firmware& os, Call& call) {
        const u16 magnitude = std::exchange(call.hl, call.de);
        giveReal(os, call, fromMagnitude(magnitude, bit(call.a, 7)));
    });
    table.addArithmetic({0xBD43, 0xBD64, 0xBD67}, {0x2E55, 0x2FC8}, 150, longToReal<4>);
    table.addArithmetic({0xBD94, 0xBDB5, 0xBDB8}, {0x2E5E, 0x2FD1}, 130, longToReal<5>);
    table.addArithmetic({0xBD46, 0xBD67, 0xBD6A}, {0x2E66, 0x2FD9}, 227, realToInteger);
    table.addArithmetic({0xBD49, 0xBD6A, 0xBD6D}, {0x2E8E, 0x3001}, 310, toLong<roundedToWhole>);
    table.addArithmetic({0xBD4C, 0xBD6D, 0xBD70}, {0x2EA1, 0x3014}, 285, toLong<truncated>);
    table.addArithmetic({0xBD4F, 0xBD70, 0xBD73}, {0x2EAC, 0x3055}, 305, toLong<floored>);
    table.addArithmetic({0xBD52, 0xBD73, 0xBD76}, {0x2EB6, 0x305F}, 2850, realToDecimal);
    table.addArithmetic({0xBD55, 0xBD76, 0xBD79}, {0x2F1D, 0x30C6}, 1100, [](Firmware& os, Call& call) {
        giveReal(os, call, scaled(realAt(os, call.hl), static_cast<i8>(call.a)));
    });
    table.addArithmetic({0xBD67, 0}, {0x3578, 0}, 25, scaleByTwo);
    table.addArithmetic({0xBD58, 0xBD79, 0xBD7C}, {0x333F, 0x34A2}, 275, onTwoReals<add>);
    table.addArithmetic({0xBD5B, 0}, {0x3337, 0}, 280, onTwoReals<subtract>);
    table.addArithmetic({0xBD5E, 0xBD7F, 0xBD82}, {0x333B, 0x349E}, 280, [](Firmware& os, Call& call) {
        giveReal(os, call, subtract(realAt(os, call.de), realAt(os, call.hl)));
    });
    table.addArithmetic({0xBD61, 0xBD82, 0xBD85}, {0x3415, 0x3577}, 1000, onTwoReals<multiply>);
    table.addArithmetic({0xBD64, 0xBD85, 0xBD88}, {0x349E, 0x3604}, 1370, onTwoReals<divide>);
    table.addArithmetic({0xBD7C, 0xBD9D, 0xBDA0}, {0x310D, 0x32AF}, 24'000, onTwoReals<power>);
    table.addArithmetic({0xBD6A, 0xBD8B, 0xBD8E}, {0x359A, 0x36DF}, 44, [](Firmware& os, Call& call) {
        giveSign(call, compare(realAt(os, call.hl), realAt(os, call.de)));
    });
    table.addArithmetic({0xBD6D, 0xBD8E, 0xBD91}, {0x35F8, 0x3731}, 21, onReal<negated>);
    table.addArithmetic({0xBD70, 0xBD91, 0xBD94}, {0x35E8, 0x3727}, 30,
                        [](Firmware& os, Call& call) { giveSign(call, sign(realAt(os, call.hl))); });
    table.addArithmetic({0xBD73, 0xBD94, 0xBD97}, {0x31AE, 0x3345}, 5,
                        [](Firmware& os, Call& call) { degreesFlag(os) = call.a; });
    table.addArithmetic({0xBD76, 0xBD97, 0xBD9A}, {0x31A3, 0x2F73}, 62,
                        [](Firmware& os, Call& call) { giveReal(os, call, pi); });
    table.addArithmetic({0xBD79, 0xBD9A, 0xBD9D}, {0x310A, 0x32AC}, 24'000, onReal<squareRoot>);
    table.addArithmetic({0xBD7F, 0xBDA0, 0xBDA3}, {0x3014, 0x31B6}, 11'000, onReal<logarithm>);
    table.addArithmetic({0xBD82, 0xBDA3, 0xBDA6}, {0x300F, 0x31B1}, 10'900, onReal<logarithm10>);
    table.addArithmetic({0xBD85, 0xBDA6, 0xBDA9}, {0x3090, 0x322F}, 11'400, onReal<exponential>);
    table.addArithmetic({0xBD88, 0xBDA9, 0xBDAC}, {0x31BC, 0x3353}, 12'600, onAngle<sine>);
    table.addArithmetic({0xBD8B, 0xBDAC, 0xBDAF}, {0x31B2, 0x3349}, 12'600, onAngle<cosine>);
    table.addArithmetic({0xBD8E, 0xBDAF, 0xBDB2}, {0x3231, 0x33C8}, 26'800, onAngle<tangent>);
    table.addArithmetic({0xBD91, 0xBDB2, 0xBDB5}, {0x3241, 0x33D8}, 20'500, onAngle<arcTangent>);
    table.addArithmetic({0xBD97, 0xBDB8, 0xBDBB}, {0x2F94, 0x3136}, 17,
                        [](Firmware& os, Call&) { writeRandom(os.hardware, {}); });
    table.addArithmetic({0xBD9A, 0xBDBB, 0xBDBE}, {0x2FA1, 0x3143}, 125, [](Firmware& os, Call& call) {
        withRandom(os, [&](Random& random) { random.seed(realAt(os, call.hl)); });
    });
    table.addArithmetic({0xBD9D, 0xBD7C, 0xBD7F}, {0x2FB7, 0x3159}, 1003, [](Firmware& os, Call& call) {
        withRandom(os, [&](Random& random) { giveReal(os, call, random.next()); });
    });
    table.addArithmetic({0xBDA0, 0xBD88, 0xBD8B}, {0x2FE6, 0x3188}, 87,
                        [](Firmware& os, Call& call) { giveReal(os, call, readRandom(os.hardware).last()); });
}

int signedHl(const Call& call) { return static_cast<i16>(call.hl); }

int signedDe(const Call& call) { return static_cast<i16>(call.de); }

void giveInteger(Call& call, int result) {
    call.hl = low16(result);
    call.answer(result == signedHl(call), result == 0);
}

/// The quotient goes to HL and the remainder to DE. Returns false for a divisor of 0.
bool divideIntegers(Call& call, int dividend, int divisor) {
    call.answer(false, true);
    if (divisor == 0) return false;
    giveInteger(call, dividend / divisor);
    call.de = low16(std::abs(dividend % divisor));
    return true;
}

/// Only the 464 has entries for these; they work on HL and DE.
void addIntegerEntries(RoutineTable& table) {
    table.addArithmetic({0xBDA3, 0}, {0x3708, 0}, 25, [](Firmware&, Call& call) {
        call.bc = word(call.h(), 2);
        call.hl = low16(std::abs(signedHl(call)));
        call.de = word(call.d(), 0);
    });
    table.addArithmetic({0xBDA6, 0}, {0x370E, 0}, 7, [](Firmware&, Call& call) {
        call.bc = 2;
        call.de = word(call.d(), 0);
    });
    table.addArithmetic({0xBDA9, 0}, {0x3715, 0}, 20,
                        [](Firmware&, Call& call) { giveInteger(call, bit(call.bc, 15) ? -call.hl : call.hl); });
    table.addArithmetic({0xBDAC, 0}, {0x3728, 0}, 8,
                        [](Firmware&, Call& call) { giveInteger(call, signedHl(call) + signedDe(call)); });
    table.addArithmetic({0xBDAF, 0}, {0x3731, 0}, 8,
                        [](Firmware&, Call& call) { giveInteger(call, signedHl(call) - signedDe(call)); });
    table.addArithmetic({0xBDB2, 0}, {0x3730, 0}, 9, [](Firmware&, Call& call) {
        std::swap(call.hl, call.de);
        giveInteger(call, signedHl(call) - signedDe(call));
    });
    table.addArithmetic({0xBDB5, 0}, {0x3739, 0}, 150,
                        [](Firmware&, Call& call) { giveInteger(call, signedHl(call) * signedDe(call)); });
    table.addArithmetic({0xBDB8, 0}, {0x377A, 0}, 250,
                        [](Firmware&, Call& call) { divideIntegers(call, signedHl(call), signedDe(call)); });
    table.addArithmetic({0xBDBB, 0}, {0x3781, 0}, 255, [](Firmware&, Call& call) {
        const int dividend = signedHl(call);
        if (divideIntegers(call, dividend, signedDe(call))) giveInteger(call, dividend < 0 ? -call.de : call.de);
    });
    table.addArithmetic({0xBDBE, 0}, {0x3750, 0}, 120, [](Firmware&, Call& call) {
        const u32 product = u32{call.hl} * call.de;
        call.hl = low16(product);
        call.answer(product > 0xFFFF);
    });
    table.addArithmetic({0xBDC1, 0}, {0x378C, 0}, 220, [](Firmware&, Call& call) {
        if (divideIntegers(call, call.hl, call.de)) call.answer(true);
    });
    table.addArithmetic({0xBDC4, 0}, {0x37E9, 0}, 19, [](Firmware&, Call& call) {
        giveSign(call, std::clamp(signedHl(call) - signedDe(call), -1, 1));
    });
    table.addArithmetic({0xBDC7, 0}, {0x37D4, 0}, 15,
                        [](Firmware&, Call& call) { giveInteger(call, -signedHl(call)); });
    table.addArithmetic({0xBDCA, 0}, {0x37E0, 0}, 12,
                        [](Firmware&, Call& call) { giveSign(call, std::clamp(signedHl(call), -1, 1)); });
}

}  // namespace

void addArithmeticEntries(RoutineTable& table) {
    addRealEntries(table);
    addIntegerEntries(table);
}

}  // namespace polybasic::locomotive
