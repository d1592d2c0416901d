#include "dialects/basic_f/runtime/numbers.hpp"

#include "dialects/basic_f/text/tokeniser.hpp"
#include "dialects/numbers/hex_text.hpp"

namespace polybasic::basic_f {

std::string numberText(Value number) {
    if (!number.isInteger()) return hex::toText({number.bits});
    return (number.asInteger() < 0 ? "" : " ") + std::to_string(number.asInteger());
}

std::optional<Value> takeNumber(std::string_view& text) {
    while (text.starts_with(' ')) text.remove_prefix(1);
    if (text.starts_with('&')) {
        text.remove_prefix(1);
        const std::optional<u16> number = takeHexDigits(text);
        if (!number) fail(Error::Overflow);
        return wrappedInteger(*number);
    }
    const auto [result, length] = hex::read(text);
    if (length == 0) return std::nullopt;
    text.remove_prefix(length);
    return valueOf(checked(result));
}

}  // namespace polybasic::basic_f
