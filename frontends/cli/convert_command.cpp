#include <algorithm>

#include "core/base/text.hpp"
#include "frontends/cli/commands.hpp"
#include "machines/edit/numbering.hpp"
#include "machines/files/listing.hpp"
#include "machines/files/user_file.hpp"
#include "machines/host/output_file.hpp"

namespace polybasic {
namespace {

struct ConvertArguments {
    std::string input;
    std::string output;
    std::string machine;
    bool numbers = false;
    bool labels = false;
    bool renumbers = false;
    std::string first;
    std::string step;
};

std::optional<int> lineNumberIn(const std::string& text, std::string_view option) {
    if (text.empty()) return std::nullopt;
    const long long number = parseInteger(text).value_or(-1);
    if (number < 0 || number > 0xFFFF) refuse("{} takes a whole number up to 65535, not '{}'", option, text);
    return static_cast<int>(number);
}

/// With numbers, in order, and spelled as it was written.
std::string numberedText(ByteView listing, const Language& language) {
    std::map<int, std::string> lines;
    for (const SourceLine& line : readListing(listing, language)) {
        lines[lineNumberOf(line)] = language.toText(line.text) + '\n';
        if (std::ranges::all_of(line.text, isDigit)) lines.erase(lineNumberOf(line));
    }
    std::string text;
    for (const auto& line : lines) text += line.second;
    return text;
}

/// The listing in the form that the options ask for.
std::string reshaped(const std::string& numbered, const Language& language, const ConvertArguments& arguments) {
    const SourceText text(numbered, language);
    try {
        if (arguments.labels) return withLabels(text);
        if (!arguments.renumbers && arguments.first.empty() && arguments.step.empty()) return numbered;
        const Renumbering result =
            renumber(text, {lineNumberIn(arguments.first, "--first"), lineNumberIn(arguments.step, "--step")});
        for (const Finding& finding : result.findings)
            tell(fmt::format("{}: warning: in line {}, {}", arguments.input,
                             text.lineAt(finding.row)->number.value_or(0), finding.message));
        return text.edited(result.edits);
    } catch (const ListingError& error) {
        refuse("{}: line {}: {}", arguments.input, text.lineAt(error.row)->number.value_or(0), error.what());
    }
}

/// A listing without numbers gets them, unless OUT is named as something other than text.
bool wantsListing(const ConvertArguments& arguments, const UserFile& file, bool isListing, const Language& language) {
    if (arguments.numbers || arguments.labels || arguments.renumbers || !arguments.first.empty() ||
        !arguments.step.empty())
        return true;
    const std::string extension = fileExtension(arguments.output);
    if (!isListing || (arguments.output != standardStream && extension != "bas" && extension != "txt")) return false;
    const std::vector<SourceLine> lines = readListing(file.smallContents(), language);
    return !lines.empty() && unnumberedRowOf(lineNumberOf(lines[0]), lines).has_value();
}

int convert(const ConvertArguments& arguments) {
    if (isSameFile(arguments.input, arguments.output))
        refuse("{} is the input, and would be overwritten", arguments.output);
    if (arguments.labels && (arguments.numbers || arguments.renumbers))
        refuse("--labels takes the line numbers away; give it alone");
    const UserFile file(arguments.input);
    const std::optional<Profile> profile =
        arguments.machine.empty() ? file.intendedMachine() : Profile::open(arguments.machine);
    if (!profile) file.refuseWithoutMachine();
    const Language& language = profile->needLanguage();
    std::vector<std::string> warnings;
    const Bytes program = file.programFor(*profile, &warnings);
    for (const std::string& warning : warnings) tell(warning);
    const bool isListing = file.kindFor(*profile) == UserFile::Kind::Listing;
    if (wantsListing(arguments, file, isListing, language)) {
        const std::string numbered =
            isListing ? numberedText(file.smallContents(), language) : listingOf(program, language);
        writeFile(arguments.output, asBytes(reshaped(numbered, language, arguments)));
    } else if (isListing) {
        const std::string& named = arguments.output == standardStream ? arguments.input : arguments.output;
        const std::string name = named == standardStream ? "PROGRAM" : upperCased(fileStem(named));
        writeFile(arguments.output, language.fileOfProgram(program, name));
    } else {
        writeFile(arguments.output, asBytes(listingOf(program, language)));
    }
    if (const auto warning = isListing ? std::nullopt : listingLossWarning(program, language, arguments.output))
        tell(*warning);
    return exit_status::finished;
}

}  // namespace

void addConvertCommand(Command& program) {
    const auto arguments = std::make_shared<ConvertArguments>();
    Command command =
        program.subcommand("convert", "Turn a listing into a tokenised file or back, or change its line numbers");
    command.required("IN", arguments->input,
                     "A listing or a tokenised file; its content says which. - is standard input");
    command.required("OUT", arguments->output, "Where the other form goes; - is standard output");
    command.text("-m,--machine", arguments->machine, "ID", "The machine; a tokenised file names its own");
    command.flag("--numbers", arguments->numbers, "Write a listing with line numbers");
    command.flag("--labels", arguments->labels, "Write a listing with labels in place of line numbers");
    command.flag("--renumber", arguments->renumbers, "Write a listing with new line numbers");
    command.text("--first", arguments->first, "NUMBER", "The first of the new numbers; by default 10");
    command.text("--step", arguments->step, "NUMBER", "How far apart they are; by default 10");
    command.example("polybasic convert game.bas game.prg -m lm80c");
    command.onRun([arguments] { return convert(*arguments); });
}

}  // namespace polybasic
