#include "dialects/basic_f/costs.hpp"

#include <cmath>

#include "core/base/text.hpp"
#include "dialects/numbers/hex_functions.hpp"

namespace polybasic::basic_f::cost {

Cycles statement(Verb verb) {
    using enum Verb;
    switch (verb) {
    case Rem:
    case Comment:
    case Data:
    case Label: return 480;
    case Goto:
    case Restore:
    case Randomize:
    case Repeat: return 730;
    case Gosub: return 1050;
    case Return: return 780;
    case Assignment:
    case Let: return 1550;
    case If: return 830;
    case Until: return 660;
    case On: return 1650;
    case For: return 3400;
    case Next: return 1300;
    case Read: return 480;
    case Swap: return 1600;
    case Print: return 800;
    case Locate: return 1540;
    case Cls: return 3500;
    case Color:
    case Scod:
    case Scol: return 2000;
    case Loc: return 3200;
    case Sg: return 2900;
    case Stchr: return 3600;
    case Console: return 4300;
    case Poke:
    case Pokew:
    case Vpoke:
    case Out:
    case Fcol:
    case Bcol:
    case Mag: return 950;
    case Plot: return 1800;
    case Draw: return 2700;
    case Run: return 10'000;
    default: return 1200;
    }
}

Cycles function(Token name) {
    using enum Token;
    switch (name) {
    case Pi:
    case Time:
    case Err:
    case Errl:
    case ErrorLabel: return 0;
    case Abs:
    case Sgn:
    case Rnd:
    case Peek:
    case Peekw:
    case Inkey:
    case Varptr: return 450;
    case Cint:
    case Cdbl:
    case Len:
    case Ascii:
    case Vpeek:
    case Inp: return 800;
    case Chr:
    case Hex:
    case Fre: return 1400;
    case Int:
    case Fix:
    case Left:
    case Right: return 1850;
    case Mid:
    case Instr:
    case Rpt: return 2500;
    default: return 1000;
    }
}

Cycles operation(Token name, bool onIntegers) {
    using enum Token;
    switch (name) {
    case Power: return onIntegers ? 900 : 1700;
    case Times: return onIntegers ? 1860 : 1750;
    case Divide: return onIntegers ? 2700 : 1750;
    case Mod: return onIntegers ? 2720 : 3300 + 2 * realToInteger;
    case Plus:
    case Minus: return onIntegers ? 680 : 1680;
    case And:
    case Or:
    case Xor: return onIntegers ? 610 : 400 + 2 * realToInteger;
    default: return onIntegers ? 680 : 1200;
    }
}

Cycles series(Token name, HexReal argument) {
    if (argument.isZero()) return name == Token::Sqr ? 500 : 20'000;
    switch (name) {
    case Token::Sqr: return 174'000;
    case Token::Sin: return 206'000;
    case Token::Cos: return 196'000;
    case Token::Tan: return 263'000;
    case Token::Atn:
        return std::abs(argument.toDouble()) > 0.268 && std::abs(argument.toDouble()) < 3.73 ? 296'000 : 250'000;
    case Token::Exp: return argument.isNegative() ? 268'000 : 245'000;
    default: return argument == hex::one ? 5000 : name == Token::Ln ? 263'000 : 279'000;
    }
}

Cycles power(HexReal base) {
    if (base.magnitude() == hex::one) return 30'000;
    // Its logarithm is then a whole number of doublings, which leaves the series little to do.
    return std::has_single_bit(base.fraction()) ? 375'000 : 540'000;
}

Cycles formatting(HexReal number) {
    constexpr Cycles digits = 29'000;
    constexpr Cycles scaling = 23'500;
    if (number.isZero()) return 2500;
    // It is divided by a power of ten for each bit of its decimal exponent.
    unsigned tens = 0;
    double size = std::abs(number.toDouble());
    for (; size >= 10; size /= 10) ++tens;
    for (; size > 0 && size < 0.0625; size *= 10) ++tens;
    return digits + scaling * (std::popcount(tens) + (size >= 1 ? 1 : 0));
}

Cycles reading(std::string_view text) {
    if (text.starts_with('&')) return 3500;
    Cycles cost = 8400;
    for (const char code : text) cost += isDigit(code) ? 2240 : 0;
    const std::size_t dot = text.find('.');
    const int products = dot == std::string_view::npos ? 0 : std::popcount(text.size() - dot - 1);
    return products == 0 ? cost : cost + 6000 + 20'000 * (products - 1);
}

}  // namespace polybasic::basic_f::cost
