#pragma once

#include "core/cpu/processor.hpp"
#include "machines/debug/symbols.hpp"

namespace polybasic {

/// A word on the processor's stack.
struct StackWord {
    u32 address = 0;
    u32 value = 0;
    /// The call that the value would return from. A stack has no frames, so data may happen to look like one.
    std::optional<u32> caller;
    /// That instruction, with symbols.
    std::string call;
};

/// From the stack pointer upwards.
std::vector<StackWord> readStack(const Processor& processor, const Symbols& symbols, std::size_t count);

}  // namespace polybasic
