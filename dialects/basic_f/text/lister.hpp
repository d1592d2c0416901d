#pragma once

#include <string>

#include "dialects/basic_f/text/program.hpp"

namespace polybasic::basic_f {

struct ListStyle {
    /// CLIST writes keywords in capitals.
    bool capitals = false;
    /// Names and numbers of any other type get a suffix.
    ValueType plainType = ValueType::Real;
};

/// The line as LIST shows it, with its number.
std::string listLine(ByteView program, const StoredLine& line, ListStyle style);

}  // namespace polybasic::basic_f
