#include "dialects/basic/compiler/expression_compiler.hpp"

#include "dialects/basic/vm/vm.hpp"

namespace polybasic::basic {
namespace {

/// More than a typed line can hold; text that was poked could otherwise exhaust the host's stack.
constexpr int deepestNesting = 256;
constexpr std::size_t mostOperators = 1024;

template <Kind Wanted>
const Op* checkKind(Vm& vm, const Op* op) {
    if (kindOf(vm.top().type) != Wanted) fail(static_cast<int>(op->number));
    return vm.next(op);
}

/// For two operands whose kinds only show when they run. It is followed by the op for numbers, a skip, and the op for
/// strings.
const Op* applyToEitherKind(Vm& vm, const Op* op) {
    const Kind kind = kindOf(vm.top().type);
    if (kind != kindOf(vm.peek(1).type)) fail(static_cast<int>(op->number));
    return kind == Kind::Number ? op + 1 : op + 3;
}

const Op* skipOne(Vm& vm, const Op* op) { return vm.next(op + 1); }

}  // namespace

Kind ExpressionCompiler::expression(int precedence) {
    if (++nesting_ > deepestNesting) fail(errors_.outOfMemory);
    Kind kind = operand();
    while (const Operator* taken = takeOperator(precedence)) {
        if (++operators_ > mostOperators) fail(errors_.outOfMemory);
        kind = apply(*taken, kind);
    }
    --nesting_;
    return kind;
}

Kind ExpressionCompiler::apply(const Operator& taken, Kind left) {
    if (taken.strings == nullptr) {
        require(Kind::Number, left);
        left = Kind::Number;
    }
    const Kind right = rightOperand(taken, left);
    builder.charge(taken.cost);
    const auto onNumbers = [&] {
        builder.emit(taken.numbers.handler, taken.numbers.role).number = taken.numbers.relation;
    };
    if (left == Kind::Unknown) {
        builder.emit(applyToEitherKind).number = errors_.typeMismatch;
        onNumbers();
        builder.emit(skipOne);
        taken.strings(builder, taken.numbers.relation);
        return taken.stringResult == Kind::String ? right : Kind::Number;
    }
    require(left, right);
    if (left == Kind::String) {
        taken.strings(builder, taken.numbers.relation);
        return taken.stringResult;
    }
    onNumbers();
    return Kind::Number;
}

void ExpressionCompiler::require(Kind wanted, Kind found) {
    if (found == Kind::Unknown) {
        builder.emit(wanted == Kind::Number ? checkKind<Kind::Number> : checkKind<Kind::String>).number =
            errors_.typeMismatch;
    } else if (found != wanted) {
        fail(errors_.typeMismatch);
    }
}

}  // namespace polybasic::basic
