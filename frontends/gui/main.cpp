#include "frontends/common/machine_arguments.hpp"
#include "frontends/gui/app/application.hpp"

int main(int argc, char** argv) {
    using namespace polybasic;
    MachineArguments arguments;
    std::string file;
    return Command::runProgram(argc, argv, "polybasic's window.", [&](Command& program) {
        Command named = program.subcommand("gui", "Open the window");
        for (Command* command : {&program, &named}) {
            command->text("FILE", file, "", "A listing, program, disk, tape or state to open");
            arguments.describe(*command);
            command->onRun([&] {
                gui::Application(arguments, file).run();
                return exit_status::finished;
            });
        }
    });
}
