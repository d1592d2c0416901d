#include "core/base/text.hpp"
#include "frontends/cli/commands.hpp"
#include "machines/files/listing.hpp"
#include "machines/files/user_file.hpp"
#include "machines/host/output_file.hpp"

namespace polybasic {
namespace {

struct ConvertArguments {
    std::string input;
    std::string output;
    std::string machine;
};

int convert(const ConvertArguments& arguments) {
    if (isSameFile(arguments.input, arguments.output))
        refuse("{} is the input, and would be overwritten", arguments.output);
    const UserFile file(arguments.input);
    const std::optional<Profile> profile =
        arguments.machine.empty() ? file.machine() : Profile::open(arguments.machine);
    if (!profile) file.refuseWithoutMachine();
    const Language& language = profile->needLanguage();
    std::vector<std::string> warnings;
    const Bytes program = file.programFor(*profile, &warnings);
    for (const std::string& warning : warnings) tell(warning);
    if (file.kindFor(*profile) == UserFile::Kind::Listing) {
        const std::string& named = arguments.output == standardStream ? arguments.input : arguments.output;
        const std::string name = named == standardStream ? "PROGRAM" : upperCased(fileStem(named));
        writeFile(arguments.output, language.fileOfProgram(program, name));
    } else {
        writeFile(arguments.output, asBytes(listingOf(program, language)));
        if (const auto warning = listingLossWarning(program, language, arguments.output)) tell(*warning);
    }
    return exit_status::finished;
}

}  // namespace

void addConvertCommand(Command& program) {
    const auto arguments = std::make_shared<ConvertArguments>();
    Command command = program.subcommand("convert", "Turn a listing into a tokenised file, or back");
    command.required("IN", arguments->input,
                     "A listing or a tokenised file; its content says which. - is standard input");
    command.required("OUT", arguments->output, "Where the other form goes; - is standard output");
    command.text("-m,--machine", arguments->machine, "ID", "The machine; a tokenised file names its own");
    command.onRun([arguments] { return convert(*arguments); });
}

}  // namespace polybasic
