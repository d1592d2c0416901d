#pragma once

#include "dialects/basic/vm/ops/arithmetic.hpp"
#include "dialects/basic/vm/ops/functions.hpp"

namespace polybasic::basic {

/// -1, 0 or 1, by unsigned codes; a string sorts before any that it begins.
POLYBASIC_INLINE int compareText(ByteView left, ByteView right) {
    if (!left.empty() && !right.empty() && left[0] != right[0]) return left[0] < right[0] ? -1 : 1;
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
    static void concatenate(Builder& builder, u32 /*relation*/) {
        emitFunction(builder,
                     [](D& engine, const Op*, Value left, Value right) { return engine.concatenate(left, right); });
    }
    static void compare(Builder& builder, u32 relation) {
        const auto holds = [](D& engine, const Op* op, Value left, Value right) {
            const int order = compareText(engine.textOf(left), engine.textOf(right));
            engine.release(right);
            engine.release(left);
            return relation::holds(op->number, order) ? -1 : 0;
        };
        emitFunction(builder, holds, relation);
    }

    /// Lets go of the string. The bytes stay until the next string is made.
    static ByteView useText(D& engine, Value string) {
        const ByteView text = engine.textOf(string);
        engine.release(string);
        return text;
    }
    static ByteView popText(D& engine) { return useText(engine, engine.pop()); }

    static void length(Builder& builder) {
        emitFunction(builder, [](D& engine, const Op*, Value string) {
            return static_cast<int>(useText(engine, string).size());
        });
    }
    /// The code of the first character. An empty string gives the error.
    static void firstCode(Builder& builder, u32 errorCode) {
        const auto code = [](D& engine, const Op* op, Value string) {
            const ByteView text = useText(engine, string);
            if (text.empty()) fail(static_cast<int>(op->number));
            return int{text.front()};
        };
        emitFunction(builder, code, errorCode);
    }
    /// After the string and the count.
    static void left(Builder& builder) {
        emitFunction(builder,
                     [](D& engine, const Op*, Value string, int count) { return part(engine, string, 0, count); });
    }
    static void right(Builder& builder) {
        emitFunction(builder, [](D& engine, const Op*, Value string, int count) {
            return part(engine, string, std::max(static_cast<int>(engine.textOf(string).size()) - count, 0), count);
        });
    }
    /// After the string, the position (from 1; 0 counts as 1) and the count.
    static void middle(Builder& builder) {
        emitFunction(builder, [](D& engine, const Op*, Value string, int position, int count) {
            return part(engine, string, std::max(position, 1) - 1, count);
        });
    }

private:
    POLYBASIC_INLINE static Value part(D& engine, Value string, unsigned start, unsigned count) {
        const auto size = static_cast<unsigned>(engine.textOf(string).size());
        start = std::min(start, size);
        return engine.substring(string, start, std::min(count, size - start));
    }
};

}  // namespace polybasic::basic
