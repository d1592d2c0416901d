#include "frontends/cli/commands.hpp"

int main(int argc, char** argv) {
    using namespace polybasic;
    const char* summary = "Four BASIC computers in one program. Without a subcommand it opens the window.";
    return Command::runProgram(argc, argv, summary, [&](Command& program) {
        addWindowCommand(program, argv);
        addHeadlessCommands(program);
        addCompareCommand(program);
        addCheckCommand(program);
        addPortCommand(program);
        addEditorCommands(program);
        addConvertCommand(program);
        addDiskCommand(program);
        addRomsCommand(program);
        addMachinesCommand(program);
    });
}
