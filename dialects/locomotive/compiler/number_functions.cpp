#include "dialects/locomotive/compiler/compiler.hpp"

namespace polybasic::locomotive {
namespace {

void numberInBrackets(Compiler& compiler) {
    compiler.expect('(');
    compiler.number();
    compiler.expect(')');
}

template <auto Function>
void realFunction(Compiler& compiler) {
    numberInBrackets(compiler);
    compiler.emit([](Interpreter& basic) {
        const Real x = basic.toReal(basic.pop());
        if constexpr (std::is_invocable_v<decltype(Function), Real>) {
            return realValue(basic.checked(Function(x), 0));
        } else {
            return realValue(basic.checked(Function(x, basic.degrees), 0));
        }
    });
}

/// A whole real as an integer, where it fits one.
Value narrowed(Real whole) {
    const i64 number = real40::nearestInteger(whole);
    return basic::fitsInteger(number) ? Value::integer(static_cast<int>(number)) : realValue(whole);
}

template <Real (*Function)(Real)>
void wholeFunction(Compiler& compiler) {
    numberInBrackets(compiler);
    compiler.emit([](Interpreter& basic) {
        const Value value = basic.pop();
        if (value.isInteger()) return value;
        basic.charge(cost::realToInteger);
        return narrowed(Function(value.bits));
    });
}

void compileExtreme(Compiler& compiler, int order) {
    compiler.expect('(');
    const Kind first = compiler.any();
    compiler.require(Kind::Number, first);
    while (compiler.comma()) {
        compiler.number();
        compiler.builder.charge(cost::ofKeyword(token::Less));
        compiler.emit(
            [](Interpreter& basic, const Op* op) {
                Value right = basic.pop();
                Value left = basic.pop();
                if (left.type != right.type)
                    std::tie(left, right) = std::pair(realValue(basic.toReal(left)), realValue(basic.toReal(right)));
                return basic::compareNumbers<Interpreter>(left, right) == static_cast<int>(op->number) ? left : right;
            },
            order);
    }
    compiler.expect(')');
}

void compileRound(Compiler& compiler) {
    constexpr int mostPlaces = 39;
    compiler.expect('(');
    compiler.number();
    compiler.optionalInteger(-mostPlaces, mostPlaces, 0);
    compiler.expect(')');
    compiler.emit([](Interpreter& basic) {
        const int places = basic.popInteger();
        const Value value = basic.pop();
        if (value.isInteger() && places >= 0) return value;
        if (places == 0) return narrowed(real40::roundedToWhole(value.bits));
        basic.charge(cost::realMultiplication + cost::realDivision);
        const Value rounded = realValue(real40::roundedToPlaces(basic.toReal(value), places));
        return basic.converted(rounded, value.type);
    });
}

void compileRandom(Compiler& compiler) {
    if (compiler.text.token() != '(') {
        compiler.emit([](Interpreter& basic) { return realValue(basic.random.next()); });
        return;
    }
    numberInBrackets(compiler);
    compiler.emit([](Interpreter& basic) {
        const Real x = basic.toReal(basic.pop());
        if (real40::isNegative(x)) basic.randomise(x);
        return realValue(real40::isZero(x) ? basic.random.last() : basic.random.next());
    });
}

}  // namespace

std::optional<Kind> compileNumberFunction(Compiler& compiler, u16 keyword) {
    switch (keyword) {
    case token::Atn: realFunction<real40::arcTangent>(compiler); break;
    case token::Cos: realFunction<real40::cosine>(compiler); break;
    case token::Exp: realFunction<real40::exponential>(compiler); break;
    case token::Log: realFunction<real40::logarithm>(compiler); break;
    case token::Log10: realFunction<real40::logarithm10>(compiler); break;
    case token::Sin: realFunction<real40::sine>(compiler); break;
    case token::Sqr: realFunction<real40::squareRoot>(compiler); break;
    case token::Tan: realFunction<real40::tangent>(compiler); break;
    case token::Fix: wholeFunction<real40::truncated>(compiler); break;
    case token::Int: wholeFunction<real40::floored>(compiler); break;
    case token::Max: compileExtreme(compiler, 1); break;
    case token::Min: compileExtreme(compiler, -1); break;
    case token::Round: compileRound(compiler); break;
    case token::Rnd: compileRandom(compiler); break;
    case token::Pi: compiler.builder.constant(realValue(real40::pi)); break;
    case token::Abs:
        numberInBrackets(compiler);
        compiler.emit([](Interpreter& basic) {
            const Value value = basic.pop();
            return basic::signOf<Interpreter>(value) < 0 ? basic::negated<Interpreter>(value) : value;
        });
        break;
    case token::Sgn:
        numberInBrackets(compiler);
        compiler.emit([](Interpreter& basic) { return Value::integer(basic::signOf<Interpreter>(basic.pop())); });
        break;
    case token::Cint:
    case token::Unt:
        numberInBrackets(compiler);
        compiler.emit(
            [](Interpreter& basic, const Op* op) { return Value::integer(basic.toInteger(basic.pop(), op->number)); },
            keyword == token::Unt ? 0xFFFF : 0x7FFF);
        break;
    case token::Creal:
        numberInBrackets(compiler);
        compiler.emit([](Interpreter& basic) { return realValue(basic.toReal(basic.pop())); });
        break;
    default: return std::nullopt;
    }
    return Kind::Number;
}

}  // namespace polybasic::locomotive
