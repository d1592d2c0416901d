#pragma once

#include "dialects/engine/basic_memory.hpp"
#include "dialects/locomotive/memory/banked_ram.hpp"
#include "dialects/locomotive/version.hpp"

namespace polybasic::locomotive {

class MemoryReader final : public BasicMemory {
public:
    MemoryReader(const MemoryMap& map, Version version)
        : ram_(map), version_(version), at_(systemVariablesOf(version)) {}

    [[nodiscard]] Bytes program() const override;
    [[nodiscard]] std::vector<VariableInfo> variables() const override;
    [[nodiscard]] VariableValue value(const VariableInfo& variable, std::span<const int> subscripts) const override;
    void assign(const VariableInfo& variable, std::span<const int> subscripts, std::string_view text) override;
    [[nodiscard]] std::vector<MemoryRegion> regions() const override;

    /// Replaces the program and drops the variables. Throws an InputError, and changes nothing, if it does not fit.
    void install(ByteView program) const;

private:
    [[nodiscard]] unsigned elementAddress(const VariableInfo& variable, std::span<const int> subscripts) const;
    void assignString(unsigned descriptor, std::string_view text) const;

    BankedRam ram_;
    Version version_;
    SystemVariables at_;
};

}  // namespace polybasic::locomotive
