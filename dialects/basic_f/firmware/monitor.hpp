#pragma once

#include "dialects/basic_f/runtime/interpreter.hpp"

/// What machine code finds of the monitor ROM on the native engine: its variables, its interrupts and its routines.
namespace polybasic::basic_f::monitor {

/// Where the cartridge has CALL return to.
inline constexpr u16 callReturn = 0x56CB;

void programTimer(Interpreter& machine);
/// Also sets the interrupt vectors and the variables.
void setUp(Interpreter& machine);
/// Gives the hooks and the timers the values that they have when BASIC starts.
void setUpVariables(const Workspace& ram);
/// Serves the interrupts that are due, or starts the handler of one.
void serveInterrupts(Interpreter& machine);

/// Starts machine code, with the registers that CALL keeps.
void call(Interpreter& machine, u16 address);
/// The same for code that restarts the machine if it returns.
void callAndRestart(Interpreter& machine, u16 address);
/// Keeps the registers for REG and the next CALL.
void keepRegisters(Interpreter& machine);
basic::FirmwareCall serve(Interpreter& machine, u16 address);

}  // namespace polybasic::basic_f::monitor
