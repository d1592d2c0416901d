#pragma once

#include "dialects/basic/vm/vm.hpp"
#include "dialects/locomotive/memory/workspace.hpp"
#include "dialects/locomotive/runtime/run_state.hpp"

namespace polybasic::locomotive {

/// Gives a running program room: for its variables and arrays in the workspace, and on the firmware's stack.
class Storage {
public:
    static constexpr u8 gosubBytes = 6;

    Storage(basic::Vm& vm, Workspace& workspace, const RunState& state, const Quirks& quirks)
        : vm_(vm), workspace_(workspace), state_(state), stackStaysFull_(quirks.has(Bug::StackStaysFull)) {}

    // As basic::Dialect describes them.
    void findVariable(Variable& variable);
    void createVariable(Variable& variable);
    void findArray(Variable& array, unsigned subscripts);
    void requireStackRoom(unsigned bytes);

    /// Static, so that FOR and GOSUB can ask without going through this object's references.
    POLYBASIC_INLINE static bool stackHasRoom(const basic::ControlStack& control, const RunState& state,
                                              unsigned bytes) {
        return control.bytes() + state.functionStackBytes + bytes <= stackRoom;
    }
    [[noreturn]] void overflowStack();

private:
    /// The firmware's 507 bytes, less one operand that the next statement will need.
    static constexpr unsigned stackRoom = 502;

    basic::Vm& vm_;
    Workspace& workspace_;
    const RunState& state_;
    bool stackStaysFull_;
};

}  // namespace polybasic::locomotive
