#include "dialects/locomotive/runtime/numbers.hpp"

namespace polybasic::locomotive {

Real warnOrFail(Real result, const ErrorState& errors, Console& console, Version version) {
    if ((result & real40::improper) != 0) fail(Error::ImproperArgument);
    const Error error = (result & real40::dividedByZero) != 0 ? Error::DivisionByZero : Error::Overflow;
    if (errors.handler) fail(error);
    const u8 window = console.text.selected();
    console.text.select(0);
    console.print(messageOf(static_cast<int>(error), version));
    console.newLine();
    console.text.select(window);
    return result & real40::valueBits;
}

}  // namespace polybasic::locomotive
