// The part of the compiler that knows operands and operators.

#include "dialects/basic/ops/strings.hpp"
#include "dialects/locomotive/compiler/compiler.hpp"

namespace polybasic::locomotive {
namespace {

enum Precedence : u8 {
    OfXor = 1,
    OfOr,
    OfAnd,
    OfNot,
    OfComparison,
    OfSum,
    OfMod,
    OfIntegerDivision,
    OfProduct,
    OfNegation,
    OfPower
};

/// Charges for turning an integer into a real where the shared operation does so.
template <class Operation>
struct Mixed {
    POLYBASIC_INLINE static Value apply(Interpreter& basic, Value left, Value right) {
        if (left.type != right.type) basic.charge(cost::typeChange);
        return Operation::apply(basic, left, right);
    }
};

struct RealDivision {
    POLYBASIC_INLINE static Value apply(Interpreter& basic, Value left, Value right) {
        return realValue(basic.checked(real40::divide(basic.toReal(left), basic.toReal(right)), cost::realDivision));
    }
};

struct RealPower {
    static Value apply(Interpreter& basic, Value left, Value right) {
        const Real index = basic.toReal(right);
        const bool byProducts = real40::truncated(index) == index && real40::exponent(index) <= 5;
        const auto count = static_cast<u32>(real40::nearestInteger(real40::absolute(index)));
        const int products = std::max(real40::exponent(index) + std::popcount(count) - 2, 0);
        const Cycles time = byProducts ? products * cost::powerProduct : cost::powerByLogarithm;
        return realValue(basic.checked(real40::power(basic.toReal(left), index), time));
    }
};

template <class Operation>
struct WholeDivision {
    static Value apply(Interpreter& basic, Value left, Value right) {
        const int dividend = basic.toInteger(left);
        const int divisor = basic.toInteger(right);
        if (divisor == 0) fail(Error::DivisionByZero);
        const int result = Operation{}(dividend, divisor);
        return basic::fitsInteger(result) ? Value::integer(result) : realValue(real40::fromInteger(result));
    }
};

template <unsigned Relation>
basic::Operator comparisonOperator(u16 symbol) {
    return {OfComparison, basic::binaryHandlers<Interpreter, Mixed<basic::Compare<Interpreter, Relation>>>,
            basic::StringOps<Interpreter>::compare<Relation>, Kind::Number, cost::ofKeyword(symbol)};
}

template <class Operation>
basic::Operator numberOperator(int precedence, u16 symbol) {
    return {precedence, basic::binaryHandlers<Interpreter, Operation>, nullptr, Kind::Number, cost::ofKeyword(symbol)};
}

template <class Operation>
basic::Operator slowOperator(int precedence, u16 symbol) {
    return {precedence, basic::plainHandlers<Interpreter, Operation>, nullptr, Kind::Number, cost::ofKeyword(symbol)};
}

/// In the order of their tokens.
const std::array<basic::Operator, 16>& operatorTable() {
    using namespace basic::relation;
    using basic::Bitwise;
    static const std::array<basic::Operator, 16> table{
        comparisonOperator<greater>(token::Less),
        comparisonOperator<equal>(token::Less),
        comparisonOperator<greater | equal>(token::Less),
        comparisonOperator<less>(token::Less),
        comparisonOperator<less | greater>(token::Less),
        comparisonOperator<less | equal>(token::Less),
        basic::Operator{OfSum, basic::binaryHandlers<Interpreter, Mixed<basic::Add<Interpreter>>>,
                        basic::StringOps<Interpreter>::concatenate, Kind::String, cost::ofKeyword(token::Plus)},
        numberOperator<Mixed<basic::Subtract<Interpreter>>>(OfSum, token::Minus),
        numberOperator<Mixed<basic::Multiply<Interpreter>>>(OfProduct, token::Times),
        numberOperator<RealDivision>(OfProduct, token::Divide),
        slowOperator<RealPower>(OfPower, token::Power),
        slowOperator<WholeDivision<std::divides<>>>(OfIntegerDivision, token::IntegerDivide),
        slowOperator<Bitwise<Interpreter, std::bit_and<>>>(OfAnd, token::And),
        slowOperator<WholeDivision<std::modulus<>>>(OfMod, token::Mod),
        slowOperator<Bitwise<Interpreter, std::bit_or<>>>(OfOr, token::Or),
        slowOperator<Bitwise<Interpreter, std::bit_xor<>>>(OfXor, token::Xor),
    };
    return table;
}

Value constantIn(const Item& item) {
    switch (item.token) {
    case token::Byte: return Value::integer(item.payload[0]);
    case token::Word:
    case token::BinaryWord:
    case token::HexadecimalWord: return Value::integer(static_cast<i16>(readWord(item.payload.data())));
    case token::RealNumber: return realValue(real40::load(item.payload.data()));
    default: return Value::integer(item.token - token::Zero);
    }
}

void compileLiteral(Compiler& compiler) {
    const u32 start = compiler.text.position() + 1U;
    const Item item = compiler.text.take();
    std::string_view text = asText(item.payload);
    const bool closed = item.size == text.size() + 2;
    if (!closed) text = text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
    compiler.builder.charge(cost::stringConstant + std::ssize(text) * cost::stringCharacter);
    compiler.emit([](Interpreter& basic,
                     const Op* op) { return basic.workspace.strings.describe(low16(op->number), op->number >> 16); },
                  u32{low8(text.size())} << 16 | start);
}

void compileAddressOf(Compiler& compiler) {
    const auto [variable, subscripts] = compiler.reference();
    if (!variable.isArray) {
        compiler
            .emit([](Interpreter& basic, const Op* op) {
                basic.findVariable(*op->first.variable);
                if (op->first.variable->bytes == nullptr) fail(Error::ImproperArgument);
            })
            .first.variable = &variable;
    }
    Variables::address(compiler.builder, variable, subscripts);
    compiler.emit(
        [](Interpreter& basic, const Op* op) {
            const u16 address = basic.pop().asAddress();
            if (op->number != 0) basic.workspace.strings.own(address);
            return unsignedValue(address);
        },
        variable.type == Type::String && compiler.isBasic11() ? 1 : 0);
}

}  // namespace

const basic::Operator* Compiler::takeOperator(int precedence) {
    if (text.token() < token::Greater || text.token() > token::Xor) return nullptr;
    const basic::Operator& found = operatorTable()[text.token() - token::Greater];
    if (found.precedence <= precedence) return nullptr;
    text.take();
    return &found;
}

Kind Compiler::rightOperand(const basic::Operator& taken, Kind left) {
    return expression(left == Kind::String && taken.stringResult == Kind::String ? int{OfPower} : taken.precedence);
}

Kind Compiler::variableOperand() {
    const auto [variable, subscripts] = reference();
    const auto parameter = std::find(parameters.rbegin(), parameters.rend(), &variable);
    if (variable.isArray) {
        Variables::readElement(builder, variable, subscripts);
    } else if (parameter != parameters.rend()) {
        builder.charge(cost::parameterSearch);
        emit(
            [](Interpreter& basic, const Op* op) {
                return op->number < basic.arguments.size() ? basic.arguments.rbegin()[op->number] : Value{};
            },
            static_cast<u32>(parameter - parameters.rbegin()));
    } else {
        Variables::read(builder, variable);
    }
    return basic::kindOf(variable.type);
}

Kind Compiler::operand() {
    while (text.accept(token::Plus)) continue;
    if (text.atEnd()) fail(Error::OperandMissing);
    if (text.item().isName()) return variableOperand();
    if (text.token() == '"') {
        compileLiteral(*this);
        return Kind::String;
    }
    if (text.item().isNumber()) {
        const bool isLine = text.token() == token::LineNumber || text.token() == token::LineAddress;
        const Value value = isLine ? unsignedValue(lineNumber()) : constantIn(text.take());
        builder.charge(value.isInteger() ? cost::integerConstant : cost::realConstant);
        builder.constant(value);
        return Kind::Number;
    }
    const u16 start = text.position();
    const u16 keyword = text.take().token;
    builder.charge(keyword == '(' ? cost::bracket : cost::ofKeyword(keyword));
    switch (keyword) {
    case '(': {
        const Kind kind = any();
        expect(')');
        return kind;
    }
    case token::Minus:
        numberExpression(OfNegation);
        basic::emitNegation<Interpreter>(builder);
        return Kind::Number;
    case token::Not:
        numberExpression(OfNot);
        basic::emitNot<Interpreter>(builder);
        return Kind::Number;
    case '@': compileAddressOf(*this); return Kind::Number;
    case token::Fn: return compileFunctionCall(*this);
    default: break;
    }
    if (keywordOf(keyword, context.version) != nullptr) {
        for (const auto group : {compileNumberFunction, compileStringFunction, compileMachineFunction}) {
            if (const std::optional<Kind> kind = group(*this, keyword)) return *kind;
        }
    }
    text.seek(start);
    fail(Error::Syntax);
}

}  // namespace polybasic::locomotive
