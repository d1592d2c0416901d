#include "dialects/locomotive/runtime/interpreter.hpp"

#include <fmt/core.h>

#include "dialects/locomotive/compiler/compiler.hpp"
#include "dialects/locomotive/firmware/screen_text.hpp"

namespace polybasic::locomotive {

Interpreter::Interpreter(Board& board, Version basicVersion, bool fixBugs)
    : Vm(board, JumpBlock::returnAddress),
      version(basicVersion),
      quirks(quirkTable(version), fixBugs),
      console(board, *this, version, [this](unsigned channel) { events.raise(Events::firstSoundSource + channel); }),
      files(board, console, highMemory, ram, quirks),
      streams(board, console, files, version),
      jumpBlock(board, console, streams, version),
      machineCode(*this, board, console, jumpBlock, version) {
    trapFirmware(0, JumpBlock::lastRestart);
    trapFirmware(JumpBlock::firstEntry, JumpBlock::lastEntry);
}

void Interpreter::boot() {
    constexpr u16 topWithDisc = 0xA6FB;
    constexpr u16 topWithoutDisc = 0xABFF;
    Vm::boot();
    console.switchOn();
    console.speaker = Speaker::System;
    jumpBlock.install();
    files.reset();
    streams.reset(quirks);
    program.abandonStatement();
    highMemory.switchOn(files.disc.present() ? topWithDisc : topWithoutDisc);
    state.errors = {};
    state.random = {};
    dispatcher.reset();
    machineCode.reset();
    program.wipeMemory();
    prompt.show();
    // As many rows as the firmware's greeting, so that what follows stands where it would there.
    console.print(
        fmt::format("\r\n polybasic {}K computer\r\n\r\n A native interpreter, which needs\r\n           no ROM "
                    "image.\r\n\r\n BASIC {}\r\n\r\n",
                    console.video.videoRam().size() / 1024, version == Version::Basic10 ? "1.0" : "1.1"));
}

void Interpreter::pressBreak() {
    // The first press only pauses a running program.
    const int presses = waiting() == Waiting::Command ? 1 : 2;
    for (int press = 0; press < presses; ++press) console.keys.pressEscape();
}

std::vector<std::string> Interpreter::screenText() const {
    return readScreenText(console.video, console.glyphs.font(), machineCode.memory(), version);
}

std::string_view Interpreter::popText() {
    const Value string = pop();
    release(string);
    return asText(textOf(string));
}

Real Interpreter::warnOrFail(Real result) { return locomotive::warnOrFail(result, state.errors, console, version); }

void Interpreter::compile(basic::Builder& builder, const Place& place) {
    Compiler(builder, place, {ram, version, quirks, state.tracing}).compile();
}

void Interpreter::serveTime() {
    const Cycles consoleDue = console.update(console.video.drawing() || inMachineCode());
    if (console.keys.resetRequested) return machineCode.restartMachine();
    wakeAt(std::min(consoleDue, events.update()));
}

void Interpreter::servePrompt() {
    if (machineCode.ownsMachine()) return machineCode.restartMachine();
    prompt.readCommand();
}

int Interpreter::statementIndex(const Place& place) {
    const basic::LineStart* start = place.line == Place::direct ? nullptr : code.findLine(place.line);
    const u16 first = start != nullptr ? firstStatementOf(*start).address : directBuffer;
    return statementsIn(ram.range(first, low16(place.address - first)));
}

std::string Interpreter::describeLoop(const basic::Frame& frame) const {
    const auto shown = [](Value value) {
        return real40::toText(value.isInteger() ? realOf(value.asInteger()) : value.bits & real40::valueBits,
                              real40::Mantissa::Shortened);
    };
    return fmt::format("{} TO {} STEP {}", workspace.nameAt(frame.variable), shown(frame.limit), shown(frame.step));
}

void Interpreter::serializeDialect(Archive& archive) {
    archive.version(1);
    archive(console, workspace.strings, highMemory, files, streams, events, jumpBlock, state, prompt, dispatcher,
            machineCode);
}

}  // namespace polybasic::locomotive
