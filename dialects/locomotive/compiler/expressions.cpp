// The part of the compiler that knows operands and operators.

#include "dialects/basic/shortcuts/runner.hpp"
#include "dialects/locomotive/compiler/compiler.hpp"
#include "dialects/numbers/quick_reals.hpp"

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

struct RealDivision {
    POLYBASIC_INLINE static Value apply(Interpreter& machine, Value left, Value right) {
        return Value::real(
            machine.checked(real40::divide(machine.toReal(left), machine.toReal(right)), cost::realDivision));
    }
};

struct RealPower {
    static Value apply(Interpreter& machine, Value left, Value right) {
        const Real index = machine.toReal(right);
        const bool byProducts = real40::truncated(index) == index && real40::exponent(index) <= 5;
        const auto count = static_cast<u32>(real40::nearestInteger(real40::absolute(index)));
        const int products = std::max(real40::exponent(index) + std::popcount(count) - 2, 0);
        const Cycles time = byProducts ? products * cost::powerProduct : cost::powerByLogarithm;
        return Value::real(machine.checked(real40::power(machine.toReal(left), index), time));
    }
};

template <class Operation>
struct WholeDivision {
    static Value apply(Interpreter& machine, Value left, Value right) {
        const int dividend = machine.toInteger(left);
        const int divisor = machine.toInteger(right);
        if (divisor == 0) fail(Error::DivisionByZero);
        const int result = Operation{}(dividend, divisor);
        return basic::fitsInteger(result) ? Value::integer(result) : Value::real(real40::fromInteger(result));
    }
};

basic::Operator comparisonOperator(unsigned relation) {
    return {OfComparison, basic::comparison<Interpreter>(relation), StringOps::compare, Kind::Number,
            cost::ofKeyword(token::Less)};
}

basic::Operator numberOperator(int precedence, u16 symbol, basic::NumberOperation operation) {
    return {precedence, operation, nullptr, Kind::Number, cost::ofKeyword(symbol)};
}

/// In the order of their tokens.
const std::array<basic::Operator, 16>& operatorTable() {
    using namespace basic::relation;
    using basic::operation;
    static const std::array<basic::Operator, 16> table{
        comparisonOperator(greater),
        comparisonOperator(equal),
        comparisonOperator(greater | equal),
        comparisonOperator(less),
        comparisonOperator(less | greater),
        comparisonOperator(less | equal),
        basic::Operator{OfSum, basic::addition<Interpreter>, StringOps::concatenate, Kind::String,
                        cost::ofKeyword(token::Plus)},
        numberOperator(OfSum, token::Minus, basic::subtraction<Interpreter>),
        numberOperator(OfProduct, token::Times, basic::multiplication<Interpreter>),
        numberOperator(OfProduct, token::Divide, operation<Interpreter, RealDivision>(Op::Role::Divide)),
        numberOperator(OfPower, token::Power, operation<Interpreter, RealPower>()),
        numberOperator(OfIntegerDivision, token::IntegerDivide,
                       operation<Interpreter, WholeDivision<std::divides<>>>()),
        numberOperator(OfAnd, token::And, basic::bitwiseAnd<Interpreter>),
        numberOperator(OfMod, token::Mod, operation<Interpreter, WholeDivision<std::modulus<>>>()),
        numberOperator(OfOr, token::Or, basic::bitwiseOr<Interpreter>),
        numberOperator(OfXor, token::Xor, basic::bitwiseXor<Interpreter>),
    };
    return table;
}

Value constantIn(const Item& item) {
    switch (item.token) {
    case token::Byte: return Value::integer(item.payload[0]);
    case token::Word:
    case token::BinaryWord:
    case token::HexadecimalWord: return Value::integer(static_cast<i16>(readWord(item.payload.data())));
    case token::RealNumber: return Value::real(real40::load(item.payload.data()));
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
    basic::emitFunction(
        compiler.builder,
        [](Interpreter& machine, const Op* op) {
            return machine.workspace.strings.describe(low16(op->number), op->number >> 16);
        },
        u32{low8(text.size())} << 16 | start);
}

void compileAddressOf(Compiler& compiler) {
    const auto [variable, subscripts] = compiler.reference();
    if (!variable.isArray) {
        compiler
            .emit([](Interpreter& machine, const Op* op) {
                machine.findVariable(*op->first.variable);
                if (op->first.variable->bytes == nullptr) fail(Error::ImproperArgument);
            })
            .first.variable = &variable;
    }
    VariableOps::address(compiler.builder, variable, subscripts);
    compiler.emit(
        [](Interpreter& machine, const Op* op) {
            const u16 address = machine.pop().asAddress();
            if (op->number != 0) machine.workspace.strings.own(address);
            return unsignedValue(address);
        },
        variable.type == Type::String && compiler.isBasic11() ? 1 : 0);
}

}  // namespace

basic::Shortcut Interpreter::makeShortcut(const Op* first) {
    return basic::Runner<Interpreter, QuickBinaryReals<32>, RealDivision>::makeShortcut(*this, first);
}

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
        VariableOps::readElement(builder, variable, subscripts);
    } else if (parameter != parameters.rend()) {
        builder.charge(cost::parameterSearch);
        emit(
            [](Interpreter& machine, const Op* op) {
                return op->number < machine.state.functionArguments.size()
                           ? machine.state.functionArguments.rbegin()[op->number]
                           : Value{};
            },
            static_cast<u32>(parameter - parameters.rbegin()));
    } else {
        VariableOps::read(builder, variable);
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
    const u16 first = takeKeyword().token;
    builder.charge(first == '(' ? cost::bracket : cost::ofKeyword(first));
    if (first == '(') {
        const Kind kind = anyExpression();
        expect(')');
        return kind;
    }
    if (first == '@') {
        compileAddressOf(*this);
        return Kind::Number;
    }
    const Keyword* row = keywordOf(first, context.version);
    if (row == nullptr || row->compile.function == nullptr) rejectKeyword();
    return row->compile.function(*this);
}

Kind compileNegation(Compiler& compiler) {
    compiler.numberExpression(OfNegation);
    basic::emitNegation<Interpreter>(compiler.builder);
    return Kind::Number;
}

Kind compileNot(Compiler& compiler) {
    compiler.numberExpression(OfNot);
    basic::emitNot<Interpreter>(compiler.builder);
    return Kind::Number;
}

}  // namespace polybasic::locomotive
