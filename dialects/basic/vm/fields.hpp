#pragma once

#include "core/base/types.hpp"

namespace polybasic::basic {

/// How a dialect cuts DATA, or an answer to INPUT, into items.
struct FieldRules {
    /// What ends an item without quotes, besides a zero byte and the end of the text.
    std::string_view terminators = ",";
    bool keepsTrailingBlanks = true;
};

/// One item, by offsets into the text.
struct Field {
    std::size_t start = 0;
    std::size_t length = 0;
    /// What follows it, past a closing quote and blanks. A dialect expects its separator there.
    std::size_t end = 0;
    bool quoted = false;
};

/// The item that starts at `from`, after any blanks.
Field readField(ByteView text, std::size_t from, const FieldRules& rules);

}  // namespace polybasic::basic
