#include "dialects/locomotive/runtime/numbers.hpp"

namespace polybasic::locomotive {

Real warnOrFail(Real result, const ErrorState& errors, Console& console, Version version) {
    if ((result & real40::improper) != 0) fail(Error::ImproperArgument);
    const Error error = (result & real40::dividedByZero) != 0 ? Error::DivisionByZero : Error::Overflow;
    if (errors.handler) fail(error);
    console.printWarning(messageOf(static_cast<int>(error), version));
    return result & real40::valueBits;
}

Cycles textCost(Value value) {
    if (value.isInteger())
        return cost::integerText + std::ssize(std::to_string(value.asInteger())) * cost::writtenDigit;
    if (real40::isZero(value.bits)) return cost::integerText;
    // In 256ths: how far the power of 2 lies above one of 10, and the mantissa below which the number does not.
    const unsigned excess = low8(real40::exponent(value.bits) * 77);
    const bool isBelow = (real40::mantissa(value.bits) >> 24) + excess * 5 / 3 < 256;
    return cost::realText + (isBelow ? 0 : cost::secondScaling);
}

}  // namespace polybasic::locomotive
