#pragma once

#include "machines/debug/symbols.hpp"
#include "machines/machine.hpp"

namespace polybasic {

// One instruction, as the disassembly spells it, in either case. A number is decimal unless it is marked as `parseHex`
// knows; it may also be a symbol, and have another added or taken away. `DB` gives bytes.
// The instruction is found by asking the disassembler, so the two cannot disagree. Every failure is an InputError.

Bytes assembleZ80(std::string_view text, u16 address, const Symbols& symbols = {});
/// `compressed` prefers an encoding of two bytes.
Bytes assembleRv32(std::string_view text, u32 address, bool compressed, const Symbols& symbols = {});

/// Puts the instruction in memory, and gives its length. It changes nothing where the processor sees ROM.
unsigned assembleInPlace(Machine& machine, std::string_view text, u32 address, const Symbols& symbols = {});

}  // namespace polybasic
