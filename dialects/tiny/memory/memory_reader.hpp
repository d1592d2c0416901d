#pragma once

#include "dialects/engine/basic_memory.hpp"
#include "dialects/engine/engine.hpp"
#include "dialects/tiny/files/disks.hpp"

namespace polybasic::tiny {

/// The 26 letters and the array `@`, which always exist. The program is the current file of the current disk.
class MemoryReader final : public BasicMemory {
public:
    explicit MemoryReader(Board& board);

    [[nodiscard]] Bytes program() const override { return disks_.currentFile(); }
    [[nodiscard]] std::vector<VariableInfo> variables() const override;
    [[nodiscard]] VariableValue value(const VariableInfo& variable, std::span<const int> subscripts) const override;
    void assign(const VariableInfo& variable, std::span<const int> subscripts, std::string_view text) override;
    [[nodiscard]] std::vector<MemoryRegion> regions() const override;

private:
    Workspace workspace_;
    Disks disks_;
};

/// The GOSUBs of a running program, innermost last.
std::vector<OpenBlock> openCalls(Workspace workspace);

}  // namespace polybasic::tiny
