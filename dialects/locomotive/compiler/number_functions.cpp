#include "dialects/locomotive/compiler/compiler.hpp"

namespace polybasic::locomotive {
namespace {

void numberInBrackets(Compiler& compiler) {
    compiler.expect('(');
    compiler.number();
    compiler.expect(')');
}

/// In percent of its usual time. A power of 2 leaves some series little to do.
Cycles shareOfSeries(u64 keyword, Real x) {
    if (real40::isZero(x)) return 0;
    if (real40::mantissa(x) != real40::signBit) return 100;
    const bool isOne = x == real40::fromInteger(1);
    switch (keyword) {
    case token::Sqr: return isOne ? 11 : real40::exponentByte(x) % 2 != 0 ? 33 : 49;
    case token::Log:
    case token::Log10: return isOne ? 18 : 29;
    case token::Atn: return 51;
    default: return 100;
    }
}

template <auto Function>
Kind realFunction(Compiler& compiler, u16 keyword) {
    const Cycles series = cost::ofKeyword(keyword, compiler.context.version) - cost::trivialFunction;
    compiler.builder.charge(-series);
    numberInBrackets(compiler);
    Op& call = compiler.emit(
        [](Interpreter& machine, const Op* op) {
            const Real x = machine.toReal(machine.pop());
            const Cycles time = op->number * shareOfSeries(op->first.bits, x) / 100;
            if constexpr (std::is_invocable_v<decltype(Function), Real>) {
                return Value::real(machine.checked(Function(x), time));
            } else {
                return Value::real(machine.checked(Function(x, machine.state.degrees), time));
            }
        },
        static_cast<u32>(series));
    call.first.bits = keyword;
    return Kind::Number;
}

/// A whole real as an integer, where it fits one.
Value narrowed(Real whole) {
    const i64 number = real40::nearestInteger(whole);
    return basic::fitsInteger(number) ? Value::integer(static_cast<int>(number)) : Value::real(whole);
}

template <Real (*Function)(Real)>
Kind wholeFunction(Compiler& compiler) {
    numberInBrackets(compiler);
    compiler.emit([](Interpreter& machine) {
        const Value value = machine.pop();
        if (value.isInteger()) return value;
        machine.charge(cost::realToInteger);
        return narrowed(Function(value.bits));
    });
    return Kind::Number;
}

Kind compileExtreme(Compiler& compiler, int order) {
    compiler.expect('(');
    const Kind first = compiler.anyExpression();
    compiler.require(Kind::Number, first);
    while (compiler.comma()) {
        compiler.number();
        compiler.chargeKeyword(token::Less);
        compiler.emit(
            [](Interpreter& machine, const Op* op) {
                Value right = machine.pop();
                Value left = machine.pop();
                if (left.type != right.type)
                    std::tie(left, right) =
                        std::pair(Value::real(machine.toReal(left)), Value::real(machine.toReal(right)));
                return basic::compareNumbers<Interpreter>(left, right) == static_cast<int>(op->number) ? left : right;
            },
            order);
    }
    compiler.expect(')');
    return Kind::Number;
}

Kind integerFunction(Compiler& compiler, u16 highest) {
    numberInBrackets(compiler);
    compiler.emit(
        [](Interpreter& machine, const Op* op) { return Value::integer(machine.toInteger(machine.pop(), op->number)); },
        highest);
    return Kind::Number;
}

}  // namespace

Kind compileAtn(Compiler& compiler) { return realFunction<real40::arcTangent>(compiler, token::Atn); }

Kind compileCos(Compiler& compiler) { return realFunction<real40::cosine>(compiler, token::Cos); }

Kind compileExp(Compiler& compiler) { return realFunction<real40::exponential>(compiler, token::Exp); }

Kind compileLog(Compiler& compiler) { return realFunction<real40::logarithm>(compiler, token::Log); }

Kind compileLog10(Compiler& compiler) { return realFunction<real40::logarithm10>(compiler, token::Log10); }

Kind compileSin(Compiler& compiler) { return realFunction<real40::sine>(compiler, token::Sin); }

Kind compileSqr(Compiler& compiler) { return realFunction<real40::squareRoot>(compiler, token::Sqr); }

Kind compileTan(Compiler& compiler) { return realFunction<real40::tangent>(compiler, token::Tan); }

Kind compileFix(Compiler& compiler) { return wholeFunction<real40::truncated>(compiler); }

Kind compileInt(Compiler& compiler) { return wholeFunction<real40::floored>(compiler); }

Kind compileMax(Compiler& compiler) { return compileExtreme(compiler, 1); }

Kind compileMin(Compiler& compiler) { return compileExtreme(compiler, -1); }

Kind compileRound(Compiler& compiler) {
    constexpr int mostPlaces = 39;
    compiler.expect('(');
    compiler.number();
    compiler.optionalInteger(-mostPlaces, mostPlaces, 0);
    compiler.expect(')');
    compiler.emit([](Interpreter& machine) {
        const int places = machine.popInteger();
        const Value value = machine.pop();
        if (value.isInteger() && places >= 0) return value;
        if (places == 0) return narrowed(real40::roundedToWhole(value.bits));
        machine.charge(cost::realMultiplication + cost::realDivision);
        const Value rounded = Value::real(real40::roundedToPlaces(machine.toReal(value), places));
        return machine.converted(rounded, value.type);
    });
    return Kind::Number;
}

Kind compileRnd(Compiler& compiler) {
    if (compiler.text.token() != '(') {
        compiler.emit([](Interpreter& machine) { return Value::real(machine.state.random.next()); });
        return Kind::Number;
    }
    numberInBrackets(compiler);
    compiler.charge(cost::RandomArgument);
    compiler.emit([](Interpreter& machine) {
        const Real x = machine.toReal(machine.pop());
        if (real40::isNegative(x)) machine.state.seedRandom(x, machine.quirks);
        return Value::real(real40::isZero(x) ? machine.state.random.last() : machine.state.random.next());
    });
    return Kind::Number;
}

Kind compilePi(Compiler& compiler) {
    compiler.builder.constant(Value::real(real40::pi));
    return Kind::Number;
}

Kind compileAbs(Compiler& compiler) {
    numberInBrackets(compiler);
    compiler.emit([](Interpreter& machine) {
        const Value value = machine.pop();
        return basic::signOf<Interpreter>(value) < 0 ? basic::negated<Interpreter>(value) : value;
    });
    return Kind::Number;
}

Kind compileSgn(Compiler& compiler) {
    numberInBrackets(compiler);
    compiler.emit([](Interpreter& machine) { return Value::integer(basic::signOf<Interpreter>(machine.pop())); });
    return Kind::Number;
}

Kind compileCreal(Compiler& compiler) {
    numberInBrackets(compiler);
    compiler.emit([](Interpreter& machine) { return Value::real(machine.toReal(machine.pop())); });
    return Kind::Number;
}

Kind compileCint(Compiler& compiler) { return integerFunction(compiler, 0x7FFF); }

Kind compileUnt(Compiler& compiler) { return integerFunction(compiler, 0xFFFF); }

}  // namespace polybasic::locomotive
