#include "dialects/basic_f/compiler/compiler.hpp"
#include "dialects/numbers/hex_functions.hpp"

namespace polybasic::basic_f {
namespace {

constexpr unsigned realArgumentDepth = 10;
constexpr unsigned anyArgumentDepth = 4;

void bracketedNumber(Compiler& compiler, unsigned callDepth) {
    compiler.expect(Token::Open);
    compiler.number(callDepth);
    compiler.expect(Token::Close);
}

template <HexReal (*Function)(Interpreter&, HexReal)>
void realFunction(Compiler& compiler) {
    bracketedNumber(compiler, realArgumentDepth);
    compiler.chargeConversion(false);
    compiler.emit([](Interpreter& machine) { machine.top() = valueOf(Function(machine, toReal(machine.top()))); });
    compiler.shape = {.computed = true};
}

/// The firmware's time for these depends on how many digits the argument has.
template <HexResult (*Function)(HexReal), Token Name>
HexReal timed(Interpreter& machine, HexReal x) {
    machine.charge(cost::series(Name, x));
    return checked(Function(x));
}

bool inDegrees(const Interpreter& machine) { return machine.ram[at::degrees] != 0; }

template <HexResult (*Function)(HexReal), Token Name>
HexReal ofAngle(Interpreter& machine, HexReal x) {
    return timed<Function, Name>(
        machine, inDegrees(machine) ? HexReal{machine.multiplyReals(x.bits, hex::radiansPerDegree.bits)} : x);
}

HexReal angleOfSlope(Interpreter& machine, HexReal x) {
    const HexReal angle = timed<hex::arcTangent, Token::Atn>(machine, x);
    if (!inDegrees(machine)) return angle;
    machine.charge(cost::division(angle));
    return checked(hex::divide(angle, hex::radiansPerDegree));
}

HexReal floorOf(Interpreter& /*machine*/, HexReal x) { return hex::floor(x); }
HexReal wholePartOf(Interpreter& /*machine*/, HexReal x) { return x.truncated(); }
HexReal sameReal(Interpreter& /*machine*/, HexReal x) { return x; }

Value absoluteValue(Interpreter& machine, Value number) {
    if (!number.isInteger()) return valueOf(HexReal{number.bits}.magnitude());
    const int size = std::abs(number.asInteger());
    return size < 0x8000 || !machine.fixBugs ? wrappedInteger(size) : valueOf(HexReal::of(size));
}

Value signValue(Value number) {
    const HexReal real = toReal(number);
    const int sign = real.isZero() ? 0 : real.isNegative() ? -1 : 1;
    return number.isInteger() ? Value::integer(sign) : valueOf(HexReal::of(sign));
}

/// The firmware stirs in the Z80's refresh counter, for which the clock stands in.
Value randomInteger(Interpreter& machine, int highest) {
    if (highest < 0) fail(Error::Syntax);
    u32& seed = machine.state.integerSeed;
    seed = (seed + static_cast<u32>(machine.clock.now)) * 1664525U + 1013904223U;
    machine.charge(cost::randomInteger);
    return Value::integer(static_cast<int>(u64{seed} * static_cast<u64>(highest + 1) >> 32));
}

Value randomNumber(Interpreter& machine, Value scale) {
    if (scale.isInteger()) return randomInteger(machine, scale.asInteger());
    // The seed's seven bytes follow the THETA flag, as a fraction follows its exponent.
    u8* stored = &machine.ram[at::randomSeed - 1];
    const HexReal seed = HexReal::load(stored);
    const HexReal next = hex::nextRandom(seed.fraction());
    HexReal{seed.head() | next.fraction()}.store(stored);
    machine.charge(cost::randomReal);
    return Value::real(machine.multiplyReals(next.bits, scale.bits));
}

template <class Action>
void keepingType(Compiler& compiler, Action action) {
    bracketedNumber(compiler, anyArgumentDepth);
    compiler.emit(action);
    compiler.shape = {compiler.shape.integer, !compiler.shape.integer};
    if (!compiler.shape.integer) compiler.builder.charge(cost::putRealAside);
}

}  // namespace

bool compileNumberFunction(Compiler& compiler, Token function) {
    switch (function) {
    case Token::Sin: realFunction<ofAngle<hex::sine, Token::Sin>>(compiler); break;
    case Token::Cos: realFunction<ofAngle<hex::cosine, Token::Cos>>(compiler); break;
    case Token::Tan: realFunction<ofAngle<hex::tangent, Token::Tan>>(compiler); break;
    case Token::Atn: realFunction<angleOfSlope>(compiler); break;
    case Token::Exp: realFunction<timed<hex::exponential, Token::Exp>>(compiler); break;
    case Token::Ln:
        realFunction<timed<hex::naturalLog, Token::Ln>>(compiler);
        compiler.shape.bareLogarithm = true;
        break;
    case Token::Log: realFunction<timed<hex::commonLog, Token::Log>>(compiler); break;
    case Token::Sqr: realFunction<timed<hex::squareRoot, Token::Sqr>>(compiler); break;
    case Token::Int: realFunction<floorOf>(compiler); break;
    case Token::Fix: realFunction<wholePartOf>(compiler); break;
    case Token::Cdbl: realFunction<sameReal>(compiler); break;
    case Token::Abs:
        keepingType(compiler, [](Interpreter& machine) { return absoluteValue(machine, machine.pop()); });
        break;
    case Token::Sgn: keepingType(compiler, [](Interpreter& machine) { return signValue(machine.pop()); }); break;
    case Token::Rnd:
        keepingType(compiler, [](Interpreter& machine) { return randomNumber(machine, machine.pop()); });
        break;
    case Token::Cint:
    case Token::Xchg:
        bracketedNumber(compiler, Compiler::usualCallDepth);
        compiler.convert<toInteger>();
        compiler.shape = {.integer = true};
        if (function == Token::Cint) break;
        compiler.emit(
            [](Interpreter& machine) { return wrappedInteger(__builtin_bswap16(machine.pop().asAddress())); });
        break;
    case Token::Pi:
        compiler.builder.constant(valueOf(hex::pi));
        compiler.shape = {};
        break;
    default: return false;
    }
    return true;
}

}  // namespace polybasic::basic_f
