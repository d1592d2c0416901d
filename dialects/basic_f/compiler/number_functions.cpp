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
Kind realFunction(Compiler& compiler) {
    bracketedNumber(compiler, realArgumentDepth);
    compiler.chargeConversion(false);
    compiler.emit([](Interpreter& machine) { machine.top() = valueOf(Function(machine, toReal(machine.top()))); });
    return compiler.givesReal();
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
    return size < 0x8000 || machine.quirks.has(Bug::LowestInteger) ? wrappedInteger(size) : valueOf(HexReal::of(size));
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
Kind keepingType(Compiler& compiler, Action action) {
    bracketedNumber(compiler, anyArgumentDepth);
    compiler.emit(action);
    compiler.shape = {compiler.shape.integer, !compiler.shape.integer};
    if (!compiler.shape.integer) compiler.builder.charge(cost::putRealAside);
    return Kind::Number;
}

}  // namespace

Kind compileSin(Compiler& compiler) { return realFunction<ofAngle<hex::sine, Token::Sin>>(compiler); }

Kind compileCos(Compiler& compiler) { return realFunction<ofAngle<hex::cosine, Token::Cos>>(compiler); }

Kind compileTan(Compiler& compiler) { return realFunction<ofAngle<hex::tangent, Token::Tan>>(compiler); }

Kind compileAtn(Compiler& compiler) { return realFunction<angleOfSlope>(compiler); }

Kind compileExp(Compiler& compiler) { return realFunction<timed<hex::exponential, Token::Exp>>(compiler); }

Kind compileLog(Compiler& compiler) { return realFunction<timed<hex::commonLog, Token::Log>>(compiler); }

Kind compileSqr(Compiler& compiler) { return realFunction<timed<hex::squareRoot, Token::Sqr>>(compiler); }

Kind compileInt(Compiler& compiler) { return realFunction<floorOf>(compiler); }

Kind compileFix(Compiler& compiler) { return realFunction<wholePartOf>(compiler); }

Kind compileCdbl(Compiler& compiler) { return realFunction<sameReal>(compiler); }

Kind compileAbs(Compiler& compiler) {
    return keepingType(compiler, [](Interpreter& machine) { return absoluteValue(machine, machine.pop()); });
}

Kind compileSgn(Compiler& compiler) {
    return keepingType(compiler, [](Interpreter& machine) { return signValue(machine.pop()); });
}

Kind compileRnd(Compiler& compiler) {
    return keepingType(compiler, [](Interpreter& machine) { return randomNumber(machine, machine.pop()); });
}

Kind compileLn(Compiler& compiler) {
    realFunction<timed<hex::naturalLog, Token::Ln>>(compiler);
    compiler.shape.bareLogarithm = true;
    return Kind::Number;
}

Kind compilePi(Compiler& compiler) {
    compiler.builder.constant(valueOf(hex::pi));
    compiler.shape = {};
    return Kind::Number;
}

Kind compileCint(Compiler& compiler) {
    bracketedNumber(compiler, Compiler::usualCallDepth);
    compiler.convert<toInteger>();
    return compiler.givesInteger();
}

Kind compileXchg(Compiler& compiler) {
    compileCint(compiler);
    compiler.emit([](Interpreter& machine) { return wrappedInteger(__builtin_bswap16(machine.pop().asAddress())); });
    return Kind::Number;
}

}  // namespace polybasic::basic_f
