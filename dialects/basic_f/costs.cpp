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
    case Data: return 483;
    case Label: return 504;
    case Goto: return 826;
    case Restore: return 686;
    case Randomize: return 702;
    case Repeat: return 740;
    case Gosub: return 1110;
    case Return: return 672;
    case Resume: return 1630;
    case Assignment:
    case Let: return 1020;
    case If: return 556;
    case Until: return 595;
    case On: return 1070;
    case For: return 2780;
    case Next: return 1190;
    case Read: return 1210;
    case Swap: return 1260;
    case Dim: return 8110;
    case Clear: return 87'700;
    case Print: return 757;
    case Locate: return 778;
    case Cls: return 1060;
    case Color: return 1610;
    case Scod:
    case Scol: return 1560;
    case Loc: return 2420;
    case Sg: return 1680;
    case Stchr: return 3840;
    case Console: return 3480;
    case Poke:
    case Pokew: return 237;
    case Vpoke: return 703;
    case Out: return 534;
    case Fcol:
    case Bcol:
    case Mag: return 675;
    case Plot: return 787;
    case Gmove: return 634;
    case Draw: return 1350;
    case Paint: return 4970;
    case Call: return 1380;
    case Exe: return 1200;
    case View: return 570;
    case Open: return 6450;
    case Close: return 1760;
    case Event: return 827;
    case Run: return 66'000;
    default: return 613;
    }
}

Cycles operand(Token name) {
    using enum Token;
    switch (name) {
    case Integer:
    case LineNumber:
    case Label: return 801;
    case Hexadecimal: return 942;
    case Real: return 955;
    case String: return 822;
    case Open: return 676;
    case Plus:
    case Minus: return 585;
    case Not: return 528;
    case Pi:
    case Time:
    case Err:
    case Errl:
    case ErrorLabel: return 790;
    case Abs: return 566;
    case Sgn: return 1450;
    case Rnd: return 975;
    case Peek:
    case Peekw:
    case Varptr: return 1050;
    case Inkey: return 1370;
    case Cint:
    case Cdbl: return 1800;
    case Len:
    case Ascii: return 1340;
    case Vpeek: return 1220;
    case Inp: return 1290;
    case Chr: return 1680;
    case Hex: return 1760;
    case Fre: return 2460;
    case Int:
    case Fix: return 2320;
    case Left: return 2280;
    case Right: return 2290;
    case Mid: return 2580;
    case Instr: return 2750;
    case Rpt: return 2420;
    case Val: return 400;
    case Num: return 2890;
    case Calc: return 500;
    default: return 1410;
    }
}

Cycles operation(Token name, bool onIntegers) {
    using enum Token;
    switch (name) {
    case Power: return onIntegers ? 490 : 1700;
    case Times: return onIntegers ? 1610 : 1100;
    case Divide: return onIntegers ? 2430 : 1560;
    case Mod: return onIntegers ? 2350 : 3530 + 2 * realToInteger;
    case Plus:
    case Minus: return onIntegers ? 423 : 1270;
    case And:
    case Or:
    case Xor: return onIntegers ? 326 : 2 * realToInteger;
    default: return onIntegers ? 412 : 736;
    }
}

Cycles series(Token name, HexReal argument) {
    if (argument.isZero())
        return name == Token::Sqr ? 397 : name == Token::Exp ? 41'400 : name == Token::Cos ? 17'700 : 14'500;
    switch (name) {
    case Token::Sqr: return 170'000;
    case Token::Sin: return 208'000;
    case Token::Cos: return 206'000;
    case Token::Tan: return 279'000;
    case Token::Atn:
        return std::abs(argument.toDouble()) > 0.268 && std::abs(argument.toDouble()) < 3.73 ? 288'000 : 248'000;
    case Token::Exp: return argument.isNegative() ? 267'000 : 249'000;
    default: return argument == hex::one ? 3820 : name == Token::Ln ? 260'000 : 280'000;
    }
}

Cycles power(HexReal base) {
    if (base.magnitude() == hex::one) return 30'000;
    // Its logarithm is then a whole number of doublings, which leaves the series little to do.
    return std::has_single_bit(base.fraction()) ? 380'000 : 549'000;
}

Cycles formatting(HexReal number) {
    constexpr Cycles digits = 24'700;
    constexpr Cycles scaling = 24'200;
    if (number.isZero()) return 1520;
    // It is divided by a power of ten for each bit of its decimal exponent.
    unsigned tens = 0;
    double size = std::abs(number.toDouble());
    for (; size >= 10; size /= 10) ++tens;
    for (; size > 0 && size < 0.0625; size *= 10) ++tens;
    return digits + scaling * (std::popcount(tens) + (size >= 1 ? 1 : 0));
}

Cycles reading(std::string_view text) {
    if (text.starts_with('&')) return 3430;
    if (text.find_first_of("123456789") == std::string_view::npos) return 2500;
    Cycles cost = 9400;
    for (const char code : text) cost += isDigit(code) ? 2240 : 0;
    const std::size_t dot = text.find('.');
    const int products = dot == std::string_view::npos ? 0 : std::popcount(text.size() - dot - 1);
    return products == 0 ? cost : cost + 5900 + 20'000 * (products - 1);
}

}  // namespace polybasic::basic_f::cost
