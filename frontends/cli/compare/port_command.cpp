#include "core/base/text.hpp"
#include "frontends/cli/commands.hpp"
#include "frontends/cli/compare/arguments.hpp"
#include "frontends/cli/compare/reports.hpp"
#include "machines/host/output_file.hpp"
#include "machines/port/port.hpp"

namespace polybasic {
namespace {

struct PortArguments {
    std::string file;
    std::string from;
    std::string machine;
    std::string output{standardStream};
    bool verify = false;
    RunArguments run;
};

int runPort(const PortArguments& arguments) {
    if (arguments.machine.empty()) refuse("name the machine to port to with -m ID");
    if (isSameFile(arguments.file, arguments.output))
        refuse("{} is the input, and would be overwritten", arguments.output);
    const OpenedListing source = OpenedListing::ofFile(arguments.file);
    if (arguments.from.empty() && !source.machine)
        refuse("name the machine that {} was written for with --from ID", arguments.file);
    const std::vector<Contender> ends{Contender::named(arguments.from.empty() ? source.machine->id : arguments.from),
                                      Contender::named(arguments.machine)};

    const Port port = portListing(source.listing.text, ends[0].profile, ends[1].profile);
    writeFile(arguments.output, asBytes(port.listing));
    for (const Finding& finding : port.findings) fmt::print(stderr, "{}\n", findingText(arguments.file, finding));
    if (!arguments.verify) return port.isComplete() ? exit_status::finished : exit_status::failed;

    const bool toStream = arguments.output == standardStream;
    const ByteView text = asBytes(port.listing);
    const Comparison both = arguments.run.run(
        std::vector<NamedListing>{source.listing,
                                  {toStream ? "the port" : arguments.output, {text.begin(), text.end()}}},
        ends);
    fmt::print(toStream ? stderr : stdout, "{}", textReport(both, terminalWidth()));
    return port.isComplete() && both.likeness != Likeness::Value ? exit_status::finished : exit_status::failed;
}

}  // namespace

void addPortCommand(Command& program) {
    const auto arguments = std::make_shared<PortArguments>();
    Command command = program.subcommand("port", "Write a program in another machine's dialect");
    command.required("FILE", arguments->file, "A listing or a tokenised program");
    command.text("--from", arguments->from, "ID",
                 "The machine that it was written for; a tokenised file names its own");
    command.text("-m,--machine", arguments->machine, "ID", "The machine to write it for");
    command.text("-o,--output", arguments->output, "FILE", "Where the listing goes; by default to standard output");
    command.flag("--verify", arguments->verify, "Run the original and the port, and show where they part");
    arguments->run.describe(command);
    command.example("polybasic port game.bas --from lm80c -m cpc6128");
    command.onRun([arguments] { return runPort(*arguments); });
}

}  // namespace polybasic
