#pragma once

#include "dialects/basic_f/runtime/interpreter.hpp"

/// Starting, stopping and editing the program. Those that return an op are what an op returns to go on.
namespace polybasic::basic_f {

inline constexpr u8 usualStringCapacity = 18;
/// It lies just below the work area.
inline constexpr u8 endOfLoopStack = 0xFF;

/// BASIC's pointers as they are after power-on.
void layOutMemory(const Workspace& workspace);

void clearVariables(Interpreter& machine);
void closeFiles(Interpreter& machine);
/// Forgets the handlers, the place of DATA and of CONT.
void forgetPlaces(Interpreter& machine);
/// That, and the loops and the last error too, as any edit does. The variables stay.
void programEdited(Interpreter& machine);
/// All that RUN does before it starts.
void clearForRun(Interpreter& machine);
void newProgram(Interpreter& machine);

const Op* startProgram(Interpreter& machine);
const Op* showPrompt(Interpreter& machine);
const Op* endProgram(Interpreter& machine);
const Op* stopProgram(Interpreter& machine, const Place& continuation);

/// Puts tokenised statements where they can be run, outside the program.
void placeInBuffer(Interpreter& machine, u16 address, ByteView statements);
/// Err 2 or Err 6 if the machine would not take it.
const TokenisedLine& accepted(const TokenisedLine& line);
/// Stores, replaces or deletes a numbered line.
void storeLine(Interpreter& machine, const TokenisedLine& line);
/// One turn at the prompt.
void takeCommands(Interpreter& machine);

/// A line's number or a label's name. Err 8 if there is none such, and Err 17 for a label defined twice.
Place lineNumbered(basic::CodeCache& code, const ProgramStore& program, int number);
Place labelNamed(const ProgramStore& program, std::string_view name);

}  // namespace polybasic::basic_f
