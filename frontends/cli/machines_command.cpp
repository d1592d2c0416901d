#include "dialects/engine/language.hpp"
#include "frontends/cli/commands.hpp"
#include "machines/firmware/rom_library.hpp"

namespace polybasic {

void addMachinesCommand(Command& program) {
    program.subcommand("machines", "List the machines").onRun([] {
        const RomLibrary roms = RomLibrary::standard();
        constexpr std::string_view columns = "{:<14}{:<28}{:<24}{}\n";
        fmt::print(columns, "ID", "Computer", "BASIC", "Engines");
        for (const Profile& profile : Profile::shipped()) {
            fmt::print(columns, profile.id, profile.name, profile.needLanguage().title(),
                       roms.hasFirmwareFor(profile) ? "native, rom" : "native");
        }
        return exit_status::finished;
    });
}

}  // namespace polybasic
