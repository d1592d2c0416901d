#pragma once

#include "core/cpu/processor.hpp"
#include "machines/debug/symbols.hpp"

namespace polybasic {

struct CodeLine {
    u32 address = 0;
    std::string label;
    std::string bytes;
    /// With a symbol in place of an address that has one.
    std::string text;
    /// Where a jump or call leads.
    std::optional<u32> target;
};

/// With a symbol in place of an address that has one.
std::string textWithSymbols(const Instruction& instruction, const Symbols& symbols);
std::vector<CodeLine> disassembleFrom(const Processor& processor, const Symbols& symbols, u32 address, int count);
/// Moves by whole instructions. Backwards it is a guess: the longest run of instructions that ends at `address`.
u32 skipInstructions(const Processor& processor, u32 address, int count);

}  // namespace polybasic
