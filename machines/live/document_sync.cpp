// The part of the Document that keeps it in step with the program in a machine.

#include <algorithm>
#include <utility>

#include "core/base/text.hpp"
#include "machines/files/listing.hpp"
#include "machines/live/document.hpp"
#include "machines/live/listing_lines.hpp"

namespace polybasic {
namespace {

bool mediaHold(Machine& machine, const std::string& listing, bool onlyIfKept) {
    const Language& language = machine.profile().needLanguage();
    for (const MediaBay::Status& status : machine.media().statuses()) {
        const Drive* drive = machine.board().find<Drive>(status.slot.device);
        const VolumeFormat* format = status.slot.format;
        if (drive == nullptr || format == nullptr || (onlyIfKept && status.path.empty() && status.unsaved)) continue;
        try {
            const Image image = drive->contents().value_or(Image());
            for (const FileEntry& entry : format->list(image)) {
                const auto program =
                    entry.runnable ? language.programInFile(format->get(image, entry.name)) : std::nullopt;
                if (program && listingOf(*program, language) == listing) return true;
            }
        } catch (const InputError&) {
            // What cannot be read keeps nothing.
        }
    }
    return false;
}

/// Machine code may use the program's place for anything.
bool looksLikeProgram(const std::string& listing, const Language& language) {
    try {
        const std::vector<SourceLine> lines = readListing(asBytes(listing), language);
        return std::ranges::adjacent_find(lines, std::greater_equal(), lineNumberOf) == lines.end() &&
               !language.list(language.tokenise(lines)).empty();
    } catch (const InputError&) {
        return false;
    }
}

void applyNumbers(std::map<int, Breakpoint>& breakpoints, const std::map<int, int>& numbers) {
    std::map<int, Breakpoint> moved;
    for (auto& [line, breakpoint] : breakpoints) {
        const auto found = numbers.find(line);
        moved.emplace(found == numbers.end() ? line : found->second, std::move(breakpoint));
    }
    breakpoints = std::move(moved);
}

std::string squeezed(std::string_view text) {
    std::string letters = upperCased(text);
    std::erase(letters, ' ');
    return letters;
}

/// Whether the program has not shrunk, and each of its new lines stands on the screen.
bool wasTypedIn(const Machine& machine, std::string_view before, std::string_view after) {
    const std::string screen = squeezed(joined(machine.engine().screenText(), ""));
    const std::vector<std::string_view> oldRows = split(before, '\n'), newRows = split(after, '\n');
    return newRows.size() >= oldRows.size() && std::ranges::all_of(newRows, [&](std::string_view row) {
               return std::ranges::count(oldRows, row) > 0 || screen.find(squeezed(row)) != std::string::npos;
           });
}

}  // namespace

bool Document::isOnMedium(Machine& machine) const {
    return machine.profile().language != nullptr && !diverged_ && mediaHold(machine, buffer_.text(), true);
}

/// Neither engine says that a program has been loaded. In doubt it is another: that costs the user only a file's name.
bool Document::isAnotherProgram(Machine& machine, const std::string& listing, bool mediaWritten) const {
    if (replaced_) return true;
    if (!mediaWritten && mediaHold(machine, listing, false)) return true;
    const Language& language = machine.profile().needLanguage();
    const std::vector<ListingLine> before = linesOfListing(machineListing_, language);
    return 2 * survivingLines(before, linesOfListing(listing, language)) <= before.size() &&
           !wasTypedIn(machine, machineListing_, listing);
}

void Document::follow(LiveMachine& live) {
    Machine& machine = live.machine();
    if (machine.basicMemory() == nullptr) return;
    moveBreakpoints(live);
    if (!live.programIsSettled()) return;
    const bool mediaWritten = std::exchange(mediaWrites_, machine.media().writeCount()) != machine.media().writeCount();
    if (Bytes program = machine.basicMemory()->program(); program != machineProgram_) {
        machineProgram_ = std::move(program);
        noteMachineProgram(live, listingOf(machineProgram_, machine.profile().needLanguage()), mediaWritten);
        moveBreakpoints(live);
    }
    travels_ = live.travels();
    protected_ = stateLoaded_ = false;
    loading_ = loading_ && !live.atPrompt();
}

void Document::noteMachineProgram(LiveMachine& live, std::string listing, bool mediaWritten) {
    Machine& machine = live.machine();
    const bool running = machine.engine().waiting() != Waiting::Command;
    if (running && !looksLikeProgram(listing, machine.profile().needLanguage()) && listing != sharedListing_) return;
    // After NEW or a reset the text stays, so that nothing is lost to a slip, and it stays as written if the same
    // program comes back.
    if (listing.empty()) {
        diverged_ = false;
        replaced_ = !machineListing_.empty() || !buffer_.text().empty();
        return;
    }
    if (listing == sharedListing_ || listing == machineListing_) {
        if (listing == sharedListing_) behind_ = diverged_ = false;
        replaced_ = false;
        machineListing_ = std::move(listing);
        return;
    }
    if (travels_ != live.travels() && !stateLoaded_ && !loading_ && !buffer_.text().empty()) {
        behind_ = true;
        replaced_ = false;
        machineListing_ = std::move(listing);
        return;
    }

    const bool another = stateLoaded_ || isAnotherProgram(machine, listing, mediaWritten);
    const bool wouldBeLost = another && written_ && unsaved() && !isOnMedium(machine);
    const bool keepsText = protected_ || edited() || diverged_ || wouldBeLost || (!another && hasUnnumberedLines());
    replaced_ = false;
    machineListing_ = std::move(listing);
    if (machineListing_ == buffer_.text()) return markShared();
    foreign_ = another || (diverged_ && foreign_);
    diverged_ = keepsText && !buffer_.text().empty();
    if (diverged_) return;
    if (another && !buffer_.text().empty()) live.debugger().rules().lines.clear();
    takeMachineProgram();
    if (loading_) savedText_ = buffer_.text();
}

void Document::moveBreakpoints(LiveMachine& live) {
    if (std::exchange(trackedRevision_, buffer_.revision()) == buffer_.revision()) return;
    const std::string before = std::exchange(trackedText_, buffer_.text());
    std::map<int, Breakpoint>& breakpoints = live.debugger().rules().lines;
    if (breakpoints.empty()) return;
    const Language& language = live.machine().profile().needLanguage();
    applyNumbers(breakpoints, followLines(linesOfListing(before, language), linesOfListing(trackedText_, language)));
}

std::vector<Finding> Document::renumber(LiveMachine& live, const RenumberOptions& options) {
    moveBreakpoints(live);
    const SourceText source(buffer_.text(), live.machine().profile().needLanguage());
    Renumbering result = polybasic::renumber(source, options);
    if (const std::string text = source.edited(result.edits); text != buffer_.text()) buffer_.replaceAll(text);
    trackedText_ = buffer_.text();
    applyNumbers(live.debugger().rules().lines, result.numbers);
    return std::move(result.findings);
}

void Document::markShared() {
    sharedRevision_ = buffer_.revision();
    sharedListing_ = machineListing_;
    diverged_ = foreign_ = behind_ = replaced_ = false;
}

void Document::protectText() {
    protected_ = unsaved();
    stateLoaded_ = true;
}

void Document::release() {
    machineProgram_.clear();
    machineListing_.clear();
    markShared();
    written_ = false;
    loading_ = true;
}

void Document::takeMachineProgram() {
    if (foreign_) {
        path_.clear();
        savedText_.clear();
        title_ = "Untitled";
        written_ = false;
    }
    if (machineListing_ != buffer_.text()) buffer_.replaceAll(machineListing_);
    markShared();
}

void Document::launch(LiveMachine& live, Start start) {
    const Machine& machine = live.machine();
    const Language& language = machine.profile().needLanguage();
    if (machine.basicMemory() == nullptr) refuse("the cartridge that is in runs no BASIC of ours");
    follow(live);
    Launch launch;
    const std::string text = buffer_.text();
    // A program from a file may hold bytes that its listing does not give back, so it is not typed in again.
    if (text != listingOf(machine.basicMemory()->program(), language)) {
        launch.program = language.tokenise(readListing(asBytes(text), language));
        machineListing_ = listingOf(*launch.program, language);
    } else {
        machineListing_ = text;
    }
    if (start != Start::No) launch.commands = language.runCommands(nullptr, false);
    live.launch(std::move(launch), start == Start::Stepping);
    written_ = written_ || (edited() && unsaved());
    markShared();
}

}  // namespace polybasic
