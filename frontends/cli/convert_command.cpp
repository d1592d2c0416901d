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

/// A listing cannot hold everything: machine code after the last line, say, or bytes that were poked into one.
void warnUnlessFaithful(const std::string& listing, ByteView program, const Language& language,
                        const std::string& path) {
    try {
        const Bytes again = tokeniseListing(asBytes(listing), language, path);
        if (again.size() + 2 >= program.size() && listingOf(again, language) == listing) return;
        tell(fmt::format(
            "warning: the program holds bytes that a listing cannot show, so {} does not give all of it back", path));
    } catch (const InputError& error) {
        tell(fmt::format("warning: the listing could not be typed in again: {}", error.what()));
    }
}

int convert(const ConvertArguments& arguments) {
    if (isSameFile(arguments.input, arguments.output))
        refuse("{} is the input, and would be overwritten", arguments.output);
    const UserFile file(arguments.input);
    const std::optional<Profile> profile =
        arguments.machine.empty() ? file.machine() : Profile::open(arguments.machine);
    if (!profile) refuse("{} does not say which machine it is for; name it with -m ID", arguments.input);
    const Language& language = profile->needLanguage();
    std::vector<std::string> warnings;
    const Bytes program = file.programFor(*profile, &warnings);
    for (const std::string& warning : warnings) tell(warning);
    if (file.kindFor(*profile) == UserFile::Kind::Listing) {
        writeFile(arguments.output, language.fileOfProgram(program, upperCased(fileStem(arguments.output))));
    } else {
        const std::string listing = listingOf(program, language);
        writeFile(arguments.output, asBytes(listing));
        warnUnlessFaithful(listing, program, language, arguments.output);
    }
    return exit_status::finished;
}

}  // namespace

void addConvertCommand(Command& program) {
    const auto arguments = std::make_shared<ConvertArguments>();
    Command command = program.subcommand("convert", "Turn a listing into a tokenised file, or back");
    command.required("IN", arguments->input, "A listing or a tokenised file; its content says which");
    command.required("OUT", arguments->output, "Where the other form goes");
    command.text("-m,--machine", arguments->machine, "ID", "The machine; a tokenised file names its own");
    command.onRun([arguments] { return convert(*arguments); });
}

}  // namespace polybasic
