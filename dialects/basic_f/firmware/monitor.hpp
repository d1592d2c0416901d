#pragma once

#include "dialects/basic_f/runtime/interpreter.hpp"

/// What machine code finds of the monitor ROM on the native engine: its interrupts, and its best-known routines.
namespace polybasic::basic_f::monitor {

/// Where the cartridge has CALL return to.
inline constexpr u16 callReturn = 0x56CB;

enum class Outcome : u8 { Served, Waiting, Missing };

/// Programs the CTC and the interrupt vectors.
void setUp(Interpreter& machine);
/// Starts machine code, with the registers that CALL keeps.
void call(Interpreter& machine, u16 address);
/// Keeps the registers for REG and the next CALL.
void keepRegisters(Interpreter& machine);
Outcome serve(Interpreter& machine, u16 address);

}  // namespace polybasic::basic_f::monitor
