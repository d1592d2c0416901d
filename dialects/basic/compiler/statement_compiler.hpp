#pragma once

#include "dialects/basic/compiler/expression_compiler.hpp"

namespace polybasic::basic {

/// Compiles what lies at one place: a statement, or whatever else the dialect has a kind of Place for.
/// An Error that it throws is raised when execution gets that far.
class StatementCompiler : public ExpressionCompiler {
public:
    StatementCompiler(Builder& target, const ErrorCodes& errors, const Place& start)
        : ExpressionCompiler(target, errors), place(start) {}

    void compile() {
        compilePlace();
        if (!ended_) builder.goTo(finishStatement());
    }
    /// The text that an error is about.
    [[nodiscard]] virtual u16 errorAddress() = 0;

    void constant(int number) { builder.constant(Value::integer(number)); }
    /// The ops go elsewhere by themselves, so nothing is to be added to them.
    void markEnded() { ended_ = true; }
    void goTo(const Place& next) {
        builder.goTo(next);
        markEnded();
    }

    const Place place;

protected:
    virtual void compilePlace() = 0;
    /// Compiles whatever comes between a statement and the next, and gives the next one's place.
    virtual Place finishStatement() = 0;

private:
    bool ended_ = false;
};

/// The base of the compiler of the dialect whose engine is `D`. Actions are as for `Builder::action`.
template <class D>
class CompilerFor : public StatementCompiler {
public:
    CompilerFor(Builder& target, const Place& start) : StatementCompiler(target, D::rules.errors, start) {}

    /// An action after which the next op always follows.
    template <class Action>
    Op& emit(Action action, u32 number = 0) {
        static_assert(!Builder::choosesNextOp<D, Action>, "an action that jumps or waits is a step or an exit");
        return builder.action<D>(action, number);
    }

    /// An action that may wait, call, or leave the statement early. A run can be saved at it or just after it, and
    /// saved states name it: its name, and what lies on the value stack there, must stay as they are.
    template <class Action>
    Op& emitStep(std::string_view name, Action action, u32 number = 0) {
        Op& op = builder.action<D>(action, number);
        op.step = builder.code.stepNumber(name);
        return op;
    }

    /// An action that always leaves the statement, and is its last.
    template <class Action>
    Op& emitExit(Action action, u32 number = 0) {
        static_assert(Builder::choosesNextOp<D, Action>);
        markEnded();
        return builder.action<D>(action, number);
    }
};

}  // namespace polybasic::basic
