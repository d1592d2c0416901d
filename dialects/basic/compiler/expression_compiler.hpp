#pragma once

#include "dialects/basic/compiler/builder.hpp"

namespace polybasic::basic {

/// One row of a dialect's table of binary operators. All group from the left.
struct Operator {
    /// From 1; higher binds tighter.
    int precedence = 0;
    NumberOperation numbers;
    /// Emits one op, given the relation of `numbers`. Null if it takes no strings.
    void (*strings)(Builder&, u32 relation) = nullptr;
    /// What it yields for strings: a String when joining them, a Number when comparing.
    Kind stringResult = Kind::Number;
    Cycles cost = 0;
};

/// Compiles expressions by precedence. A dialect supplies the operands and recognises the operators in its own tokens.
class ExpressionCompiler {
public:
    ExpressionCompiler(Builder& target, const ErrorCodes& errors) : builder(target), errors_(errors) {}
    ExpressionCompiler(const ExpressionCompiler&) = delete;
    ExpressionCompiler& operator=(const ExpressionCompiler&) = delete;
    virtual ~ExpressionCompiler() = default;

    /// Takes operators that bind tighter than `precedence`. A prefix operator calls it with its own.
    Kind expression(int precedence = 0);
    void numberExpression(int precedence = 0) { require(Kind::Number, expression(precedence)); }
    /// Raises a type mismatch unless the value just compiled is of the kind wanted.
    void require(Kind wanted, Kind found);

    Builder& builder;

protected:
    /// A constant, variable, function, bracket, or prefix operator with its operand.
    virtual Kind operand() = 0;
    /// If the text goes on with an operator that binds tighter than `precedence`, moves past it and returns it.
    virtual const Operator* takeOperator(int precedence) = 0;
    virtual Kind rightOperand(const Operator& taken, Kind /*left*/) { return expression(taken.precedence); }

private:
    Kind apply(const Operator& taken, Kind left);

    const ErrorCodes& errors_;
    int nesting_ = 0;
    std::size_t operators_ = 0;
};

}  // namespace polybasic::basic
