#pragma once

#include "dialects/basic_f/memory/variable_record.hpp"
#include "dialects/basic_f/memory/workspace.hpp"
#include "dialects/engine/basic_memory.hpp"

namespace polybasic::basic_f {

class MemoryReader final : public BasicMemory {
public:
    explicit MemoryReader(Board& board) : workspace_(board) {}

    [[nodiscard]] Bytes program() const override;
    [[nodiscard]] std::vector<VariableInfo> variables() const override;
    [[nodiscard]] VariableValue value(const VariableInfo& variable, std::span<const int> subscripts) const override;
    void assign(const VariableInfo& variable, std::span<const int> subscripts, std::string_view text) override;
    [[nodiscard]] std::vector<MemoryRegion> regions() const override;

private:
    struct Element {
        ValueType type;
        std::span<u8> bytes;
    };

    /// Nothing if the variable has gone.
    [[nodiscard]] std::optional<Element> find(const VariableInfo& variable, std::span<const int> subscripts) const;

    Workspace workspace_;
};

}  // namespace polybasic::basic_f
