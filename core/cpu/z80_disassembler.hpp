#pragma once

#include "core/cpu/processor.hpp"

namespace polybasic {

/// The instruction that starts with these bytes, in Zilog's mnemonics, with numbers as `$1F`.
/// Undocumented forms are covered: index halves, SLL, and indexed shifts that also copy to a register.
/// A prefix that has no effect is an instruction of its own, `DB $DD`.
Instruction disassembleZ80(u16 address, std::span<const u8, 4> bytes);

}  // namespace polybasic
