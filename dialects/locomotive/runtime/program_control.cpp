#include "dialects/locomotive/runtime/program_control.hpp"

#include "core/base/error.hpp"
#include "dialects/locomotive/runtime/numbers.hpp"
#include "dialects/locomotive/text/lister.hpp"

namespace polybasic::locomotive {

void ProgramControl::load(ByteView program) {
    const int room = workspace_.himem() - programStart;
    if (std::ssize(program) > room) refuse("the program has {} bytes, and there is room for {}", program.size(), room);
    Bytes typed(program.begin(), program.end());
    restoreTypedForm(typed);
    erase();
    replace(typed);
}

void ProgramControl::replace(ByteView program) {
    // ERL gives the number that lies where the line of the error did.
    const basic::LineStart* failed = vm_.code.findLine(low16(state_.errors.line));
    if (state_.errors.line != Place::direct && failed != nullptr &&
        failed->address + 4U <= programStart + program.size())
        state_.errors.line = readWord(&program[failed->address + 2 - programStart]);
    if (!garblesStrings_ || vm_.line() != Place::direct) workspace_.strings.ownAll();
    workspace_.setProgram(program);
    vm_.programChanged();
    resetRun();
}

TokenisedLine ProgramControl::tokenise(std::string_view line) {
    TokenisedLine typed = tokeniseLine(line, version_);
    for (int count = 0; count < typed.overflows; ++count)
        warnOrFail(real40::overflowed, state_.errors, firmware_.console, version_);
    if (typed.tooLong()) fail(Error::LineTooLong);
    return typed;
}

bool ProgramControl::storeLine(const TokenisedLine& typed) {
    if (!typed.number) return false;
    basic::CodeCache& code = vm_.code;
    const ByteView old = text();
    const std::size_t index = code.firstLineFrom(*typed.number);
    const auto offsetOf = [&](std::size_t place) {
        return place < code.lines().size()
                   ? std::min<std::size_t>(code.lines()[place].address - programStart, old.size())
                   : endOfLines(old);
    };
    const bool exists = code.findLine(*typed.number) != nullptr;
    if (typed.isBlank() && !exists) fail(Error::NoSuchLine);
    Bytes program(old.begin(), old.begin() + offsetOf(index));
    if (!typed.isBlank()) std::ranges::copy(typed.stored(), std::back_inserter(program));
    program.insert(program.end(), old.begin() + offsetOf(index + (exists ? 1 : 0)), old.end());
    replace(program);
    return true;
}

void ProgramControl::erase() {
    state_.tracing = state_.programProtected = false;
    state_.layout.zone = PrintLayout::usualZone;
    workspace_.clearAll(workspace_.himem());
    vm_.programChanged();
    resetRun();
}

void ProgramControl::wipeMemory() {
    vm_.ram.fill(directBuffer, std::max(workspace_.himem(), directBuffer) - directBuffer + 1, 0);
    erase();
    clearVariables();
}

void ProgramControl::clearVariables() {
    workspace_.clearVariables();
    files_.abandon();
    state_.degrees = false;
    resetRun();
}

void ProgramControl::resetRun() {
    state_.errors.handler = state_.errors.continuePlace = state_.breakHandler = std::nullopt;
    state_.errors.inHandler = false;
    events_.reset();
    events_.armBreak(!state_.ignoresBreak);
    vm_.control.clear();
    workspace_.forgetFunctions();
    state_.resolved.clear(vm_.code);
    state_.dataPlace = {programStart - 1, 0};
}

void ProgramControl::abandonStatement() {
    workspace_.strings.dropTemporaries();
    workspace_.strings.parameters.clear();
    state_.functionArguments.clear();
    state_.functionStackBytes = 0;
    streams_.select(0);
}

const Op* ProgramControl::startAt(const Place& place) {
    if (version_ == Version::Basic11) firmware_.jumps.call(Entry::GraDefault);
    abandonStatement();
    return vm_.jumpTo(place);
}

}  // namespace polybasic::locomotive
