#pragma once

#include "core/base/inline.hpp"
#include "core/base/long_word.hpp"
#include "dialects/basic/vm/value.hpp"
#include "dialects/lm80c/errors.hpp"
#include "dialects/numbers/float32.hpp"

namespace polybasic::lm80c {

using basic::Type;
using basic::Value;

/// The LM80C's numbers, as basic::Dialect asks for them. Its variables are all reals; an Integer value is only a
/// quicker form of a small whole one.
struct Numbers {
    static constexpr unsigned realBytes = 4;

    /// The compiler charges for it.
    static Cycles additionCost(u64 /*left*/, u64 /*right*/) { return 0; }
    POLYBASIC_INLINE static u64 addReals(u64 left, u64 right) { return float32::add(realIn(left), realIn(right)); }
    POLYBASIC_INLINE static u64 subtractReals(u64 left, u64 right) {
        return float32::subtract(realIn(left), realIn(right));
    }
    static u64 negateReal(u64 real) { return float32::negate(realIn(real)); }
    POLYBASIC_INLINE static u64 realOf(int number) { return float32::fromInteger(number); }
    static i64 roughInteger(u64 real) { return float32::floorOf(realIn(real)); }
    POLYBASIC_INLINE static int compareReals(u64 left, u64 right) {
        return float32::compare(realIn(left), realIn(right));
    }
    POLYBASIC_INLINE static int toLogicOperand(Value number) { return toInteger(number); }
    POLYBASIC_INLINE static int toSubscript(Value number) {
        const int subscript = toInteger(number);
        if (subscript < 0) fail(Error::IllegalFunctionCall);
        return subscript;
    }
    POLYBASIC_INLINE static Value loadNumber(Type /*type*/, const u8* bytes) { return Value::real(readLong(bytes)); }
    POLYBASIC_INLINE static void storeNumber(Type /*type*/, u8* bytes, Value number) {
        writeLong(bytes, toReal(number));
    }

    static float32::Real realIn(u64 bits) { return static_cast<float32::Real>(bits); }
    POLYBASIC_INLINE static float32::Real toReal(Value number) {
        return number.isInteger() ? float32::fromInteger(number.asInteger()) : realIn(number.bits);
    }
    /// The floor, which must fit 16 bits with a sign.
    POLYBASIC_INLINE static int toInteger(Value number) {
        constexpr float32::Real lowest = 0x90800000;
        if (number.isInteger()) return number.asInteger();
        if (float32::exponentOf(realIn(number.bits)) >= float32::exponentOf(lowest) && number.bits != lowest)
            [[unlikely]]
            fail(Error::IllegalFunctionCall);
        return float32::floorOf(realIn(number.bits));
    }
};

}  // namespace polybasic::lm80c
