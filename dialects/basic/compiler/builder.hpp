#pragma once

#include <optional>
#include <type_traits>

#include "dialects/basic/vm/code_cache.hpp"
#include "dialects/basic/vm/error.hpp"

namespace polybasic::basic {

/// What a binary operator does with two numbers. ops/arithmetic.hpp makes them.
struct NumberOperation {
    Handler handler = nullptr;
    Op::Role role = Op::Role::Other;
    /// For a comparison.
    u32 relation = 0;
};

/// What compiling a statement showed, for `check`.
struct CompileNotes {
    struct Remark {
        u16 address = 0;
        std::string message;
        bool isError = false;
    };

    /// Every place that the statement can lead to.
    std::vector<Place> successors;
    /// Its target is computed, so any line may follow.
    bool leadsAnywhere = false;
    std::vector<Remark> remarks;
};

/// Collects one statement's ops.
class Builder {
    template <class D, class Action>
    static decltype(auto) invoke(D& engine, const Op* op) {
        if constexpr (std::is_invocable_v<Action, D&>) {
            return Action{}(engine);
        } else {
            return Action{}(engine, op);
        }
    }

public:
    explicit Builder(CodeCache& cache, CompileNotes* notes = nullptr) : code(cache), notes_(notes) {}

    /// Runs `compile`, and gives its ops to the statement. Returns the error that it threw, which is then the last op.
    std::optional<Error> build(Statement& statement, const std::function<void()>& compile);

    CodeCache& code;

    /// The reference holds until the next op is emitted.
    Op& emit(Handler handler, Op::Role role = Op::Role::Other);
    void constant(Value value);
    /// Takes back the last op if it pushes a constant number, so that the compiler can convert it once and for all.
    std::optional<Value> takeConstant();

    /// Emits a lambda without captures. It takes the dialect's engine `D&`, and if it likes `const Op*`, its own op.
    /// It returns nothing; or a Value, which is pushed; or, if it can jump or wait, what the Vm gives it to go on.
    template <class D, class Action>
    Op& action(Action /*action*/, u32 number = 0) {
        Op& op = emit(runAction<D, Action>);
        op.number = number;
        return op;
    }
    template <class D, class Action>
    static constexpr bool choosesNextOp =
        std::is_same_v<decltype(invoke<D, Action>(std::declval<D&>(), nullptr)), const Op*>;

    /// Adds to the time that the statement always takes. It must follow from the text alone.
    void charge(Cycles cost) { cost_ += cost; }

    /// The statement at a place that this one can lead to.
    Statement* link(const Place& place);
    /// Ends the statement by going there.
    void goTo(const Place& place);

    /// These only matter to `check`. An error here is one that is raised if a branch is taken.
    [[nodiscard]] bool checking() const { return notes_ != nullptr; }
    void warn(u16 address, std::string message);
    void noteError(u16 address, std::string message);
    void noteComputedJump();

private:
    template <class D, class Action>
    static const Op* runAction(Vm& vm, const Op* op) {
        D& engine = static_cast<D&>(vm);
        using Result = decltype(invoke<D, Action>(engine, op));
        if constexpr (std::is_same_v<Result, const Op*>) {
            return invoke<D, Action>(engine, op);
        } else {
            if constexpr (std::is_void_v<Result>) {
                invoke<D, Action>(engine, op);
            } else {
                const Value result = invoke<D, Action>(engine, op);
                engine.push(result);
            }
            return engine.next(op);
        }
    }

    std::vector<Op> ops_;
    Cycles cost_ = 0;
    CompileNotes* notes_;
};

}  // namespace polybasic::basic
