#pragma once

#include "core/base/inline.hpp"
#include "dialects/basic/vm/vm.hpp"
#include "dialects/lm80c/memory/variable_store.hpp"
#include "dialects/lm80c/runtime/run_state.hpp"

namespace polybasic::lm80c {

/// Shares out BASIC's memory between the program, the variables, the arrays and the stack.
class Storage {
public:
    /// The name by which a function's body knows its parameter.
    static constexpr std::string_view parameterName = "parameter";

    Storage(basic::Vm& vm, const Workspace& workspace, RunState& state)
        : vm_(vm), workspace_(workspace), state_(state) {}

    /// The bytes between the arrays and the stack as it is at the start of a statement.
    [[nodiscard]] int freeMemory() const {
        return readWord(stringSpace_) - 4 - static_cast<int>(vm_.control.bytes()) - state_.functionStackBytes -
               readWord(arraysEnd_);
    }
    POLYBASIC_INLINE void requireRoom(int bytes) {
        constexpr int deepestExpression = 400;
        if (freeMemory() < bytes + static_cast<int>(spareStack) + deepestExpression) [[unlikely]] {
            runShortOfMemory(bytes);
        }
    }

    // As basic::Dialect describes them.
    void findVariable(basic::Variable& variable);
    void createVariable(basic::Variable& variable);
    void findArray(basic::Variable& array, unsigned subscripts);
    void dimension(basic::Variable& array, std::span<const u16> extents);

    /// Also forgets where CONT would go on.
    void emptyStack();
    /// Also empties the stack.
    void clearVariables();
    void eraseProgram();
    void loadProgram(ByteView program);
    /// An empty text deletes the line.
    void storeLine(int number, ByteView text);

private:
    void runShortOfMemory(int bytes);

    basic::Vm& vm_;
    const Workspace& workspace_;
    RunState& state_;
    // FOR and GOSUB read these two.
    const u8* stringSpace_ = &workspace_[Field::StringSpaceWord];
    const u8* arraysEnd_ = &workspace_[Field::ArraysEndWord];
    VariableStore variables_{workspace_};
};

}  // namespace polybasic::lm80c
