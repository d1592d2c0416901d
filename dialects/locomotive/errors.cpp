#include "dialects/locomotive/errors.hpp"

#include <array>

#include "dialects/locomotive/version.hpp"

namespace polybasic::locomotive {

std::string_view messageOf(int error, Version version) {
    static constexpr std::array messages{"Unknown error",
                                         "Unexpected NEXT",
                                         "Syntax error",
                                         "Unexpected RETURN",
                                         "DATA exhausted",
                                         "Improper argument",
                                         "Overflow",
                                         "Memory full",
                                         "Line does not exist",
                                         "Subscript out of range",
                                         "Array already dimensioned",
                                         "Division by zero",
                                         "Invalid direct command",
                                         "Type mismatch",
                                         "String space full",
                                         "String too long",
                                         "String expression too complex",
                                         "Cannot CONTinue",
                                         "Unknown user function",
                                         "RESUME missing",
                                         "Unexpected RESUME",
                                         "Direct command found",
                                         "Operand missing",
                                         "Line too long",
                                         "EOF met",
                                         "File type error",
                                         "NEXT missing",
                                         "File already open",
                                         "Unknown command",
                                         "WEND missing",
                                         "Unexpected WEND",
                                         "File not open",
                                         "Broken in"};
    const Error last = version == Version::Basic10 ? Error::UnexpectedWend : Error::BrokenIn;
    return messages[error > 0 && error <= static_cast<int>(last) ? error : 0];
}

}  // namespace polybasic::locomotive
