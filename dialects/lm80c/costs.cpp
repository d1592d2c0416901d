#include "dialects/lm80c/costs.hpp"

#include <cmath>

namespace polybasic::lm80c::cost {

Cycles keyword(u8 token) {
    switch (token) {
    case Next: return 2260;
    case Goto: return 933;
    case Gosub: return 1040;
    case Return: return 708;
    case On: return 762;
    case Let:
    case For:
    case If: return 0;
    case Rem:
    case Else:
    case Data: return 149;
    case Read: return 356;
    case Restore: return 239;
    case Dim: return 1860;
    case Def: return 1420;
    case Clear: return 169;
    case Print: return 109;
    case Cls: return 556;
    case Locate: return 1050;
    case ScreenWord: return 1170;
    case Color: return 1140;
    case Plot: return 167;
    case Draw: return 2130;
    case Circle: return 1360;
    case Paint: return 1540;
    case Gprint: return 1620;
    case Poke: return 269;
    case Doke: return 217;
    case Vpoke: return 350;
    case Sreg:
    case Vreg: return 110;
    case SoundWord: return 1270;
    case Volume: return 138;
    case Sys: return 231;
    case Key: return 1550;
    case Put: return 966;
    case Open:
    case Erase: return 8490;
    case Load:
    case Save: return 1270;
    case Sgn: return 1580;
    case Int: return 2280;
    case Abs: return 919;
    case Rnd: return 778;
    case Peek:
    case Deek:
    case Inp:
    case Tmr: return 311;
    case Vpeek:
    case Vstat:
    case Sstat: return 391;
    case Inkey:
    case Point: return 469;
    case Get: return 2790;
    case Eof: return 926;
    case Fre: return 1610;
    case Pos: return 1510;
    case Len:
    case Asc: return 1540;
    case Val: return 814;
    case Str: return 1260;
    case Chr: return 1370;
    case Hex: return 3020;
    case Bin: return 4160;
    case Instr: return 2820;
    case Left:
    case Right: return 2220;
    case Mid: return 2380;
    default: return 135;
    }
}

Cycles series(Token name, float32::Real argument) {
    const bool zero = float32::isZero(argument);
    switch (name) {
    case Sqr: return zero ? 1230 : argument == float32::one ? 76'600 : 92'300;
    case Log: return argument == float32::one ? 33'400 : logarithm;
    case Exp: return zero ? 43'200 : exponential;
    case Sin: return zero ? 6280 : sine;
    case Cos: return zero ? 37'800 : 46'200;
    case Tan: return zero ? 44'000 : 99'100;
    case Atn:
        return zero ? 5970 : float32::exponentOf(argument) >= float32::exponentOf(float32::one) ? 62'100 : arcTangent;
    case Rnd: return zero ? 625 : float32::isNegative(argument) ? 955 : 5460;
    default: return 0;
    }
}

Cycles formatting(float32::Real number) {
    constexpr double log10Of2 = 0.30103;
    constexpr int digitCount = 6;
    if (float32::isZero(number)) return 1580;
    // It is multiplied or divided by ten until it has six digits before the point.
    const int doublings = float32::exponentOf(number) - float32::exponentOf(float32::one);
    const int tens = static_cast<int>(std::floor((doublings + 0.5) * log10Of2)) + 1 - digitCount;
    return 9090 + (tens < 0 ? 1470 * -tens : 8610 * tens);
}

}  // namespace polybasic::lm80c::cost
