#include "dialects/engine/language.hpp"
#include "frontends/cli/columns.hpp"
#include "frontends/cli/commands.hpp"
#include "machines/firmware/rom_library.hpp"

namespace polybasic {

void addMachinesCommand(Command& program) {
    Command command = program.subcommand("machines", "List the machines");
    command.example("polybasic machines");
    command.onRun([] {
        const RomLibrary roms = RomLibrary::standard();
        std::vector<std::vector<std::string>> rows{{"ID", "Computer", "BASIC", "Engines"}};
        for (const Profile& profile : Profile::shipped()) {
            rows.push_back({profile.id, profile.name, std::string(profile.needLanguage().title()),
                            roms.hasFirmwareFor(profile) ? "native, rom" : "native"});
        }
        printColumns(rows);
        return exit_status::finished;
    });
}

}  // namespace polybasic
