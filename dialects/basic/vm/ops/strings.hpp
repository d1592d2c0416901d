#pragma once

#include "dialects/basic/vm/ops/arithmetic.hpp"

namespace polybasic::basic {

/// -1, 0 or 1, by unsigned codes; a string sorts before any that it begins.
inline int compareText(ByteView left, ByteView right) {
    const auto [leftAt, rightAt] = std::ranges::mismatch(left, right);
    const int leftCode = leftAt == left.end() ? -1 : *leftAt;
    const int rightCode = rightAt == right.end() ? -1 : *rightAt;
    return (leftCode > rightCode) - (leftCode < rightCode);
}

/// The string operators and functions. Counts and positions are integers that the dialect has checked.
template <Dialect D>
class StringOps {
public:
    /// These two are `Operator::strings`.
    static const Op* concatenate(Vm& vm, const Op* op) {
        const Value right = vm.pop();
        vm.top() = engineOf<D>(vm).concatenate(vm.top(), right);
        return vm.next(op);
    }
    template <unsigned Relation>
    static const Op* compare(Vm& vm, const Op* op) {
        D& engine = engineOf<D>(vm);
        const Value right = vm.pop();
        const Value left = vm.top();
        vm.top() = relation::holds(Relation, compareText(engine.textOf(left), engine.textOf(right)));
        engine.release(right);
        engine.release(left);
        return vm.next(op);
    }

    /// Takes a string off the stack and lets go of it. The bytes stay until the next string is made.
    static ByteView popText(D& engine) {
        const Value string = engine.pop();
        const ByteView text = engine.textOf(string);
        engine.release(string);
        return text;
    }

    static void length(Builder& builder) {
        builder.action<D>([](D& engine) { return Value::integer(static_cast<int>(popText(engine).size())); });
    }
    /// After the string and the count.
    static void left(Builder& builder) {
        builder.action<D>([](D& engine) {
            const unsigned count = engine.popInteger();
            return part(engine, 0, count);
        });
    }
    static void right(Builder& builder) {
        builder.action<D>([](D& engine) {
            const unsigned count = engine.popInteger();
            const auto size = static_cast<unsigned>(engine.textOf(engine.top()).size());
            return part(engine, size - std::min(count, size), count);
        });
    }
    /// After the string, the position (from 1; 0 counts as 1) and the count.
    static void middle(Builder& builder) {
        builder.action<D>([](D& engine) {
            const unsigned count = engine.popInteger();
            return part(engine, std::max(engine.popInteger(), 1) - 1, count);
        });
    }

private:
    POLYBASIC_INLINE static Value part(D& engine, unsigned start, unsigned count) {
        const Value string = engine.pop();
        const auto size = static_cast<unsigned>(engine.textOf(string).size());
        start = std::min(start, size);
        return engine.substring(string, start, std::min(count, size - start));
    }
};

}  // namespace polybasic::basic
