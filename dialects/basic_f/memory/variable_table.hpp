#pragma once

#include "dialects/basic/vm/code.hpp"
#include "dialects/basic/vm/memory_watch.hpp"
#include "dialects/basic_f/memory/variable_record.hpp"
#include "dialects/basic_f/memory/workspace.hpp"

namespace polybasic::basic_f {

/// How close the variables and the loop stack may come.
inline constexpr unsigned spareStackBytes = 100;

/// Finds and makes variables. They lie after the program in the order of their first mention, and never move.
/// `limit` is the address of the loop stack, and passing it is Err 7.
class VariableTable {
public:
    explicit VariableTable(Workspace ram) : ram_(ram) {}

    /// Creates a plain variable that is new, and returns whether it was. A string takes the capacity that LEN has set.
    bool bindPlain(basic::Variable& variable, unsigned limit);
    /// Err 16 if it has not been dimensioned.
    void bindArray(basic::Variable& array, unsigned limit);
    /// Returns the number of bytes that it takes.
    std::size_t dimension(const basic::Variable& array, std::span<const u16> bounds, unsigned limit);

    /// As `basic::Vm::listLayout`.
    [[nodiscard]] std::vector<basic::MemoryWatch::Stretch> layout() const;

    void clear() { ram_.setWord(at::variablesEnd, ram_.word(at::variablesStart)); }
    /// What the firmware takes to find that a name is new.
    [[nodiscard]] Cycles searchTime() const;
    /// What it takes to find one that it has; 0 for any other.
    [[nodiscard]] Cycles searchTime(std::string_view name, ValueType type, bool isArray) const;

private:
    [[nodiscard]] std::optional<VariableRecord> find(const basic::Variable& variable, unsigned limit) const;
    [[nodiscard]] Bytes headOf(const basic::Variable& variable) const;
    void append(const Bytes& record);
    void bind(basic::Variable& variable, const VariableRecord& record) const;

    Workspace ram_;
};

constexpr basic::Type vmTypeOf(ValueType type) { return static_cast<basic::Type>(low8(type) / 2); }
constexpr ValueType storedTypeOf(basic::Type type) { return static_cast<ValueType>(low8(type) * 2); }

}  // namespace polybasic::basic_f
