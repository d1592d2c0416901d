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
        const Real dividend = machine.toReal(left);
        const Cycles time = real40::isZero(dividend) ? 0 : cost::realDivision;
        return Value::real(machine.checked(real40::divide(dividend, machine.toReal(right)), time));
    }
};

struct RealPower {
    static Value apply(Interpreter& machine, Value left, Value right) {
        const Real index = machine.toReal(right);
        const bool byProducts = real40::truncated(index) == index && real40::exponent(index) <= 5;
        const auto count = static_cast<u32>(real40::nearestInteger(real40::absolute(index)));
        const int products = std::max(real40::exponent(index) + std::popcount(count) - 2, 0);
        const Real base = machine.toReal(left);
        const Cycles time = byProducts ? products * (cost::powerProduct + Interpreter::multiplicationCost(base, base))
                                       : cost::powerByLogarithm;
        const bool losesSign = index == real40::one && machine.quirks.has(Bug::FirstPower);
        return Value::real(machine.checked(real40::power(losesSign ? real40::absolute(base) : base, index), time));
    }
};

template <class Operation>
struct WholeDivision {
    static Value apply(Interpreter& machine, Value left, Value right) {
        const int dividend = machine.toInteger(left);
        const int divisor = machine.toInteger(right);
        if (divisor == 0) fail(Error::DivisionByZero);
        machine.charge(static_cast<Cycles>(std::bit_width(static_cast<unsigned>(std::abs(dividend / divisor)))) *
                       cost::quotientBit);
        const int result = Operation{}(dividend, divisor);
        return basic::fitsInteger(result) ? Value::integer(result) : Value::real(real40::fromInteger(result));
    }
};

basic::Operator comparisonOperator(unsigned relation) {
    return {OfComparison, basic::comparison<Interpreter>(relation), StringOps::compare, Kind::Number, 0};
}

basic::Operator numberOperator(int precedence, basic::NumberOperation operation) {
    return {precedence, operation, nullptr, Kind::Number, 0};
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
        basic::Operator{OfSum, basic::addition<Interpreter>, StringOps::concatenate, Kind::String, 0},
        numberOperator(OfSum, basic::subtraction<Interpreter>),
        numberOperator(OfProduct, basic::multiplication<Interpreter>),
        numberOperator(OfProduct, operation<Interpreter, RealDivision>(Op::Role::Divide)),
        numberOperator(OfPower, operation<Interpreter, RealPower>()),
        numberOperator(OfIntegerDivision, operation<Interpreter, WholeDivision<std::divides<>>>()),
        numberOperator(OfAnd, basic::bitwiseAnd<Interpreter>),
        numberOperator(OfMod, operation<Interpreter, WholeDivision<std::modulus<>>>()),
        numberOperator(OfOr, basic::bitwiseOr<Interpreter>),
        numberOperator(OfXor, basic::bitwiseXor<Interpreter>),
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
    compiler.charge(cost::StringConstant);
    compiler.charge(cost::StringCharacter, std::ssize(text));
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
    chargeKeyword(found.precedence == OfComparison ? u16{token::Less} : text.token());
    text.take();
    return &found;
}

Kind Compiler::rightOperand(const basic::Operator& taken, Kind left) {
    if (left == Kind::String && taken.stringResult == Kind::Number) charge(cost::StringComparison);
    return expression(left == Kind::String && taken.stringResult == Kind::String ? int{OfPower} : taken.precedence);
}

Kind Compiler::variableOperand() {
    const auto [variable, subscripts] = reference();
    const auto parameter = std::find(parameters.rbegin(), parameters.rend(), &variable);
    if (variable.isArray) {
        VariableOps::readElement(builder, variable, subscripts);
    } else if (parameter != parameters.rend()) {
        charge(cost::ParameterSearch);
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
        const bool isDigit = text.item().size == 1;
        const Value value = isLine ? unsignedValue(lineNumber()) : constantIn(text.take());
        charge(isDigit ? cost::Digit : value.isInteger() ? cost::IntegerConstant : cost::RealConstant);
        builder.constant(value);
        return Kind::Number;
    }
    const u16 first = takeKeyword().token;
    if (first == '(' || first == '@' || first == token::Minus) {
        charge(first == '(' ? cost::Bracket : first == '@' ? cost::AddressOf : cost::Negation);
    } else {
        chargeKeyword(first);
    }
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
