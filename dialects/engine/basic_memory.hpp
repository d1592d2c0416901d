#pragma once

#include <string>

#include "core/bus/inspection.hpp"

namespace polybasic {

struct VariableInfo {
    /// As a program would write it, in capitals and with its type sign, but without brackets.
    std::string name;
    bool isString = false;
    /// The number of elements along each dimension. Empty for a plain variable.
    std::vector<int> extents;
    /// Where the dialect keeps it.
    u32 address = 0;
};

struct VariableValue {
    /// A number as PRINT shows it, without blanks around it; a string in the machine's codes.
    std::string text;
    /// The nearest double; 0 for a string.
    double number = 0;
};

/// BASIC's program and variables, read from the machine's memory. Both engines keep them in the original's layout,
/// so one reader serves both. Reading changes nothing, and stays in bounds whatever the memory holds.
class BasicMemory {
public:
    virtual ~BasicMemory() = default;

    /// In `Language::tokenise`'s form.
    [[nodiscard]] virtual Bytes program() const = 0;
    [[nodiscard]] virtual std::vector<VariableInfo> variables() const = 0;
    /// `subscripts` has one entry for each extent, and lies within it.
    [[nodiscard]] virtual VariableValue value(const VariableInfo& variable, std::span<const int> subscripts) const = 0;
    /// `text` is a number, or a string's codes without quotes. Throws an InputError if the value cannot be stored.
    virtual void assign(const VariableInfo& variable, std::span<const int> subscripts, std::string_view text) = 0;
    /// Program, variables and so on, within the "ram" space.
    [[nodiscard]] virtual std::vector<MemoryRegion> regions() const = 0;
};

}  // namespace polybasic
