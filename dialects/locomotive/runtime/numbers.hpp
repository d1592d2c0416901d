#pragma once

#include "dialects/locomotive/firmware/console.hpp"
#include "dialects/locomotive/memory/string_heap.hpp"
#include "dialects/locomotive/runtime/run_state.hpp"

namespace polybasic::locomotive {

/// For a result with a fault. Without an error handler, overflow and division by zero only print a warning, and the
/// value to go on with is returned.
Real warnOrFail(Real result, const ErrorState& errors, Console& console, Version version);

/// What it takes to write a number out.
Cycles textCost(Value value);

/// Locomotive's numbers, as basic::Dialect asks for them, with the time that they take. `Derived` has `charge`,
/// `attempted` and `warnOrFail`; as its base class this reaches the clock with no pointer of its own.
template <class Derived>
class Numbers {
public:
    static constexpr unsigned realBytes = real40::byteCount;

    POLYBASIC_INLINE Real checked(Real result, Cycles time) {
        engine().charge(time);
        if (!real40::faulted(result)) [[likely]]
            return result;
        if (engine().attempted() != nullptr) fail(Error::Overflow);
        return engine().warnOrFail(result);
    }
    static Cycles additionCost(Real /*a*/, Real /*b*/) { return cost::realAddition; }
    static Cycles multiplicationCost(Real a, Real /*b*/) {
        return low16(a) == 0 ? cost::shortMultiplication : cost::realMultiplication;
    }
    POLYBASIC_INLINE Real addReals(Real a, Real b) { return checked(real40::add(a, b), additionCost(a, b)); }
    POLYBASIC_INLINE Real subtractReals(Real a, Real b) { return addReals(a, real40::negated(b)); }
    POLYBASIC_INLINE Real multiplyReals(Real a, Real b) {
        return checked(real40::multiply(a, b), real40::isZero(a) || real40::isZero(b) ? 0 : multiplicationCost(a, b));
    }
    static Real negateReal(Real x) { return real40::negated(x); }
    POLYBASIC_INLINE static Real realOf(int number) { return real40::fromInteger(number); }
    static i64 roughInteger(Real x) { return real40::nearestInteger(x); }
    POLYBASIC_INLINE static int compareReals(Real a, Real b) { return real40::compare(a, b); }

    POLYBASIC_INLINE Real toReal(Value value) {
        if (!value.isInteger()) return value.bits;
        engine().charge(cost::integerToReal);
        return realOf(value.asInteger());
    }
    /// Rounds. Up to `highest` a real may be beyond the integers, as an address is.
    POLYBASIC_INLINE int toInteger(Value value, int highest = 0x7FFF) {
        if (value.isInteger()) return value.asInteger();
        engine().charge(cost::realToInteger);
        const i64 whole = real40::nearestInteger(value.bits);
        if (whole < -0x8000 || whole > highest) fail(Error::Overflow);
        return static_cast<i16>(whole);
    }
    POLYBASIC_INLINE int toLogicOperand(Value value) { return toInteger(value); }
    POLYBASIC_INLINE int toSubscript(Value value) {
        const int subscript = toInteger(value);
        if (subscript < 0) fail(Error::ImproperArgument);
        return subscript;
    }
    /// To an integer or a real; a string must stay one.
    Value converted(Value value, Type type) {
        if (basic::kindOf(type) != basic::kindOf(value.type)) fail(Error::TypeMismatch);
        if (type == value.type) return value;
        return type == Type::Real ? Value::real(toReal(value)) : Value::integer(toInteger(value));
    }

    POLYBASIC_INLINE static Value loadNumber(Type type, const u8* bytes) {
        return type == Type::Real ? Value::real(real40::load(bytes))
                                  : Value::integer(static_cast<i16>(readWord(bytes)));
    }
    POLYBASIC_INLINE void storeNumber(Type type, u8* bytes, Value value) {
        if (value.isInteger() == (type == Type::Real)) engine().charge(cost::convertingStore);
        if (type != Type::Real) return writeWord(bytes, toInteger(value));
        real40::store(bytes, toReal(value));
    }

    /// Without blanks.
    std::string numberToText(Value value, real40::Mantissa style = real40::Mantissa::Shortened) {
        engine().charge(textCost(value));
        return value.isInteger() ? std::to_string(value.asInteger()) : real40::toText(value.bits, style);
    }
    /// Nothing if the text is malformed or too large.
    std::optional<Value> numberFromText(const real40::Reading& reading) {
        using Read = real40::Reading::Kind;
        const bool isDecimal = reading.kind != Read::Hexadecimal && reading.kind != Read::Binary;
        const Cycles time = static_cast<Cycles>(reading.length) * cost::readCharacter;
        engine().charge(isDecimal ? time : std::max<Cycles>(time - cost::decimalReading, 0));
        if (reading.kind == Read::Overflow) engine().warnOrFail(real40::overflowed);
        if (reading.kind == Read::Overflow || reading.kind == Read::Malformed) return std::nullopt;
        if (reading.kind != Read::Fractional) return Value::integer(reading.integer);
        engine().charge(cost::realDivision);
        return Value::real(reading.real);
    }

private:
    POLYBASIC_INLINE Derived& engine() { return static_cast<Derived&>(*this); }
};

}  // namespace polybasic::locomotive
