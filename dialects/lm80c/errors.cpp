#include "dialects/lm80c/errors.hpp"

#include <array>

namespace polybasic::lm80c {

std::string messageOf(int code, const Version& version) {
    static constexpr std::array<std::string_view, codeOf(Error::EndOfFile)> names{"NEXT Without FOR",
                                                                                  "Syntax",
                                                                                  "RETURN without GOSUB",
                                                                                  "Out of DATA",
                                                                                  "Illegal Function Call",
                                                                                  "Overflow",
                                                                                  "Out of Memory",
                                                                                  "Undefined Line",
                                                                                  "Bad Subscript",
                                                                                  "Re-Dimensioned Array",
                                                                                  "Division by Zero",
                                                                                  "Illegal Direct Mode",
                                                                                  "Type Mis-match",
                                                                                  "Out of String Space",
                                                                                  "String Too Long",
                                                                                  "String Formula Too Complex",
                                                                                  "Can't Continue",
                                                                                  "Undefined FN Function",
                                                                                  "Missing Operand",
                                                                                  "HEX Format",
                                                                                  "BIN Format",
                                                                                  "No Graphics Mode",
                                                                                  "Serial Configuration",
                                                                                  "Serial Port Already Open",
                                                                                  "Serial Buffer Overrun",
                                                                                  "HELP Call",
                                                                                  "Illegal Indirect Mode",
                                                                                  "Device Not Ready",
                                                                                  "File Open/Close",
                                                                                  "Name String",
                                                                                  "Disk Geometry",
                                                                                  "Save",
                                                                                  "Load",
                                                                                  "Disk Full",
                                                                                  "Duplicate File Name",
                                                                                  "DOS Version",
                                                                                  "File Not Found",
                                                                                  "File Already Open",
                                                                                  "End Of File"};
    if (code == codeOf(Error::FileOpenClose) && !version.hasDos) return "DOS Not Enabled Error";
    return std::string(code >= 1 && code <= codeOf(Error::EndOfFile) ? names[code - 1] : "Unknown") + " Error";
}

}  // namespace polybasic::lm80c
