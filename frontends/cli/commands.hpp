#pragma once

#include "frontends/common/command_line.hpp"

namespace polybasic {

// Each adds its subcommands to the program.
void addWindowCommand(Command& program, char** argv);
void addHeadlessCommands(Command& program);
void addCompareCommand(Command& program);
void addCheckCommand(Command& program);
void addPortCommand(Command& program);
void addEditorCommands(Command& program);
void addConvertCommand(Command& program);
void addDiskCommand(Command& program);
void addRomsCommand(Command& program);
void addMachinesCommand(Command& program);

}  // namespace polybasic
