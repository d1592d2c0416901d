#include <unistd.h>

#include <filesystem>

#include "frontends/cli/commands.hpp"
#include "frontends/common/machine_arguments.hpp"

namespace polybasic {
namespace {

struct WindowArguments {
    MachineArguments machine;
    std::string file;
};

/// The window is a program of its own, so that the other commands start without loading SDL and OpenGL.
int becomeWindow(char** argv) {
    std::error_code ignored;
    const std::string path = std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path() / "polybasic-gui";
    if (!fileExists(path)) refuse("this polybasic was built without its window; 'run' and 'repl' work without it");
    ::execv(path.c_str(), argv);
    refuseFile("start", path);
}

}  // namespace

void addWindowCommand(Command& program, char** argv) {
    const auto arguments = std::make_shared<WindowArguments>();
    Command named = program.subcommand("gui", "Open the window");
    for (Command* command : {&program, &named}) {
        command->text("FILE", arguments->file, "", "A listing, program, disk, tape or state to open");
        command->example(command == &named ? "polybasic gui -m lm80c game.bas" : "polybasic run -m cpc6128 hello.bas");
        arguments->machine.describe(*command);
        command->onRun([arguments, argv] {
            const std::string& file = arguments->file;
            if (!file.empty() && file != standardStream && !fileExists(fileHolding(file)))
                refuse("'{}' is neither a command nor a file; see 'polybasic --help'", file);
            return becomeWindow(argv);
        });
    }
}

}  // namespace polybasic
