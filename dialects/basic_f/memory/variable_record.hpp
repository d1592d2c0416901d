#pragma once

#include <optional>

#include "dialects/basic_f/text/tokens.hpp"

namespace polybasic::basic_f {

/// One entry of the variable table: type (plus 8 for an array), the name's length, the name, and then the value.
/// A string has its capacity before its length and characters. An array has its size, the number of dimensions, the
/// bound of each, a capacity if it holds strings, and the elements with the last subscript running fastest.
struct VariableRecord {
    static constexpr u8 arrayFlag = 8;

    /// Nothing if no whole record lies there.
    static std::optional<VariableRecord> at(ByteView table, std::size_t offset);
    static constexpr std::size_t elementSize(ValueType type, u8 capacity) {
        return type == ValueType::Integer ? 2 : type == ValueType::Real ? 8 : capacity + 1U;
    }

    [[nodiscard]] bool isArray() const { return !bounds.empty(); }

    ValueType type = ValueType::Real;
    std::string_view name;
    /// The highest subscript along each dimension.
    std::vector<u16> bounds;
    u8 capacity = 0;
    /// Offsets in the table: of the record, of the first value, and of the next record.
    std::size_t offset = 0;
    std::size_t values = 0;
    std::size_t end = 0;
};

}  // namespace polybasic::basic_f
