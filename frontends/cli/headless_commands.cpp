#include <unistd.h>

#include "core/base/text.hpp"
#include "frontends/cli/commands.hpp"
#include "frontends/cli/key_script_file.hpp"
#include "frontends/cli/media_end.hpp"
#include "frontends/cli/results.hpp"
#include "frontends/cli/signals.hpp"
#include "frontends/cli/terminal_host.hpp"
#include "frontends/common/machine_arguments.hpp"
#include "machines/files/listing.hpp"
#include "machines/host/output_file.hpp"

namespace polybasic {
namespace {

using End = Outcome::End;

struct HeadlessArguments {
    void describe(Command& command) {
        machine.describe(command);
        command.amount("--time-limit", timeLimit, "SECONDS",
                       "Stop once the machine has run this long, in its own time, without asking for a line");
        command.text("--keys", keys, "FILE", "Play this key script from the program's start");
        command.flag("--screen", screen,
                     "Show the machine's screen in the terminal, and pass keys as they are pressed");
        results.describe(command);
    }

    MachineArguments machine;
    ResultFiles results;
    std::string file;
    std::string keys;
    bool screen = false;
    std::optional<double> timeLimit;
};

void refuseOverwritingInputs(const HeadlessArguments& arguments, const std::optional<KeyScript>& keys) {
    std::vector<std::string> inputs = arguments.machine.inputPaths();
    inputs.insert(inputs.end(), {arguments.file, arguments.keys});
    std::vector<std::string> outputs = arguments.results.paths();
    outputs.insert(outputs.end(), {arguments.machine.serial, arguments.machine.printer});
    for (const std::string& path : keys.value_or(KeyScript{}).screenshotPaths()) {
        requireWritable(path);
        outputs.push_back(path);
    }
    for (const std::string& output : outputs) {
        for (const std::string& input : inputs) {
            if (isSameFile(input, output)) refuse("{} is an input of this run, and would be overwritten", output);
        }
    }
}

/// A line number that the loader made up means nothing to the user, so the row is given instead.
std::string errorText(const BasicError& error, const UserFile* file, const Profile& profile) {
    if (!error.line) return error.message;
    if (file != nullptr && file->kindFor(profile) == UserFile::Kind::Listing) {
        if (const auto row = unnumberedRowOf(error.line, readListing(file->smallContents(), profile.needLanguage())))
            return fmt::format("{}:{}: {}", file->path(), *row, error.message);
    }
    return fmt::format("{} in line {}", error.message, *error.line);
}

int explainEnd(const Outcome& outcome, bool conversation, const UserFile* file, const Profile& profile) {
    switch (outcome.end) {
    case End::Finished: return exit_status::finished;
    case End::TimeLimit: tell("the time limit was reached"); return exit_status::timeLimit;
    case End::Interrupted: return exit_status::interrupted;
    case End::InputEnded: tell("the program asked for input after the input had ended"); break;
    case End::Error: tell(errorText(outcome.error.value_or(BasicError{}), file, profile));
    }
    return conversation ? exit_status::finished : exit_status::failed;
}

int runHeadless(const HeadlessArguments& arguments, bool conversation) {
    const std::optional<KeyScript> keys = openKeyScript(arguments.keys);
    refuseOverwritingInputs(arguments, keys);
    const std::optional<UserFile> opened =
        arguments.file.empty() ? std::nullopt : std::optional(UserFile(arguments.file));
    const UserFile* file = opened ? &*opened : nullptr;
    if (!conversation && file == nullptr && arguments.machine.loadState.empty() &&
        arguments.machine.cartridge.empty()) {
        refuse("run needs a FILE; see 'polybasic run --help'");
    }
    std::optional<Profile> profile = arguments.machine.chosenProfile(file);
    if (!profile && file != nullptr) file->refuseWithoutMachine();
    if (!profile) refuse("name the machine with -m ID: one of {}", joined(Profile::shippedIds(), ", "));
    const std::unique_ptr<Machine> machine = arguments.machine.build(std::move(*profile), file);
    const Launch launch = file != nullptr ? file->prepare(*machine, arguments.machine.programName) : Launch{};
    for (const std::string& warning : launch.warnings) tell(warning);
    const ResultFiles& results = arguments.results;
    results.checkAgainst(*machine);

    if (arguments.screen && ::isatty(STDOUT_FILENO) == 0) refuse("--screen needs a terminal as standard output");
    if (arguments.screen && machine->engine().screenText().empty())
        refuse("the machine {} has no text screen", machine->profile().id);

    std::optional<double> speed = arguments.machine.speed;
    if (!speed && (arguments.screen || (conversation && ::isatty(STDIN_FILENO) != 0))) speed = 1;
    const auto sound = results.wav.empty() ? nullptr : std::make_unique<SoundCapture>(*machine, results.wav);
    auto links = arguments.machine.linkStreams(*machine);
    signals::install();
    TerminalHost host(*machine, {speed, conversation, arguments.screen}, std::move(links), sound.get());

    Outcome outcome;
    try {
        Session session(
            *machine, host,
            {arguments.timeLimit, host.sliceSeconds(), !results.screenshot.empty(), keys ? &*keys : nullptr});
        outcome = conversation ? session.converse() : session.run(launch);
    } catch (const InputError&) {
        host.close();
        finishMedia(*machine);
        throw;
    }
    host.close();
    if (conversation && host.wasLeft()) outcome.end = End::Finished;
    const bool mediaSaved = finishMedia(*machine);
    const bool resultsWritten = results.write(*machine, outcome);
    if (sound) {
        if (outcome.end != End::TimeLimit && outcome.end != End::Interrupted) sound->playOut();
        sound->finish();
    }
    const int status = explainEnd(outcome, conversation, file, machine->profile());
    return mediaSaved && resultsWritten && !host.hasFailed() ? status : exit_status::unusable;
}

}  // namespace

void addHeadlessCommands(Command& program) {
    const auto arguments = std::make_shared<HeadlessArguments>();
    Command run = program.subcommand("run", "Run a program with no window; standard input feeds INPUT");
    run.text("FILE", arguments->file, "",
             "A listing, tokenised program, disk, tape, snapshot or state; - is standard input");
    run.example("echo 21 | polybasic run -m cpc6128 double.bas --report report.json");
    arguments->describe(run);
    run.onRun([arguments] { return runHeadless(*arguments, false); });

    Command repl = program.subcommand("repl", "The machine's prompt in the terminal; each input line is typed at it");
    repl.example("polybasic repl -m cpc6128 --disk work.dsk");
    arguments->describe(repl);
    repl.onRun([arguments] { return runHeadless(*arguments, true); });
}

}  // namespace polybasic
