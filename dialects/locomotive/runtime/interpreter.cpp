#include "dialects/locomotive/runtime/interpreter.hpp"

#include <fmt/core.h>

#include "dialects/locomotive/compiler/compiler.hpp"
#include "dialects/locomotive/firmware/rom_images.hpp"
#include "dialects/locomotive/firmware/screen_text.hpp"
#include "dialects/locomotive/runtime/first_layout.hpp"

namespace polybasic::locomotive {

Interpreter::Interpreter(Board& board, Version basicVersion, bool fixBugs)
    : Vm(board), version(basicVersion), quirks(quirkTable(version), fixBugs), firmware(board, *this, version, quirks) {}

void Interpreter::boot() {
    firmware.switchOn();
    firmware.console.speaker = Speaker::System;
    // As many rows as the firmware's greeting, so that what follows stands where it would there.
    firmware.console.print(fmt::format(
        "\r\n polybasic {}K computer\r\n\r\n A native interpreter, which needs\r\n           no ROM image.\r\n\r\n",
        firmware.hardware.video.videoRam().size() / 1024));
    ram.setWord(firmware.paging.foregroundAddress(), romEntries);
    startBasic();
}

void Interpreter::startBasic() {
    Vm::boot();
    machineCode.reset();
    const u16 highestByte = firmware.walkRoms(Firmware::highestFreeByte);
    variables.clear();
    variables.writeConstants(highestByte);
    firmware.console.speaker = Speaker::System;
    files.reset();
    streams.reset(quirks);
    program.abandonStatement();
    highMemory.switchOn(highestByte);
    state.errors = {};
    state.random = {};
    dispatcher.reset();
    program.wipeMemory();
    prompt.show();
    firmware.console.print(version == Version::Basic10 ? " BASIC 1.0\r\n\r\n" : " BASIC 1.1\r\n\r\n");
}

void Interpreter::restartMachine() {
    firmware.hardware.board.reset();
    boot();
}

const Op* Interpreter::runFrom(const Place& place) {
    program.clearVariables();
    charge(cost::ofClearing(ram, version));
    return program.startAt(place);
}

void Interpreter::pressBreak() {
    if (firmware.tape.busy() && !firmware.tape.asking) {
        firmware.tape.signal.breakRequested = true;
        return;
    }
    // The first press only pauses a running program.
    const Cycles now = clock.now;
    for (int presses = waiting() == Waiting::Command ? 1 : 2; presses > 0; --presses) {
        firmware.keys.press(KeyManager::escapeKey, 0);
        if (!firmware.jumps.isPatched(Entry::KmTestBreak)) firmware.keys.breakIn();
    }
    clock.now = now;
}

std::vector<std::string> Interpreter::screenText() const {
    return readScreenText(firmware.hardware.video, firmware.glyphs.font(), firmware.hardware.banked, version);
}

std::string_view Interpreter::popText() {
    const Value string = pop();
    release(string);
    return asText(textOf(string));
}

Real Interpreter::warnOrFail(Real result) {
    return locomotive::warnOrFail(result, state.errors, firmware.console, version);
}

void Interpreter::compile(basic::Builder& builder, const Place& place) {
    Compiler compiler(builder, place, {ram, version, quirks, state.tracing, &state.resolved});
    compiler.compile();
    charge(compiler.searchTime);
}

void Interpreter::settleTime() {
    inMachineCode() ? firmware.interrupts.followProcessor() : firmware.interrupts.catchUp();
    if (firmware.detours.stalled()) machineCode.resumeDetour();
}

void Interpreter::serveTime() {
    if (firmware.keys.resetRequested) restartMachine();
    wakeAt(firmware.interrupts.nextWork(firmware.hardware.video.drawing()));
}

basic::FirmwareCall Interpreter::serveFirmware(u16 /*address*/) {
    switch (const Then outcome = firmware.jumps.serveTrap()) {
    case Then::Return:
    case Then::Jump:
    case Then::Repeat: break;
    case Then::Wait: return FirmwareCall::Waiting;
    case Then::NotFirmware: return FirmwareCall::NotFirmware;
    case Then::Missing: return FirmwareCall::Missing;
    case Then::EndOfTape: stopWithFault(endOfTapeMessage); break;
    case Then::Restart: restartMachine(); break;
    case Then::StartBasic: startBasic(); break;
    case Then::ResumeBasic: machineCode.takeLead(); break;
    case Then::ObeyLine: {
        const std::string line(asText(ram.range(firmware.hardware.cpu.state().hl, longestTypedLine)));
        machineCode.takeLead();
        prompt.show();
        firmware.console.newLine();
        prompt.takeLine(line.substr(0, line.find('\0')));
        break;
    }
    case Then::ShowPrompt:
    case Then::RunBasic:
        machineCode.takeLead();
        outcome == Then::RunBasic ? runFrom(placeAtStart(ram)) : prompt.show();
        break;
    }
    return FirmwareCall::Continued;
}

void Interpreter::handleFault() {
    // What has taken the firmware's place cannot show a prompt.
    if (firmware.basicIsGone || firmware.jumps.isPatched(Entry::TxtOutAction) ||
        firmware.jumps.isPatched(Entry::TxtOutput))
        return restartMachine();
    if (firmware.hardware.exactTime) machineCode.takeLead();
    firmware.detours.reset();
    errorHandler.handleFault();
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
    // The next waking depends on whether the picture is watched, and `serveTime` asks for it afresh.
    wakeAt(never);
    if (archive.version(2) == 1) return readFirstLayout(archive, *this);
    archive(firmware, workspace.strings, highMemory, files, streams, events, state, state.resolved, prompt, dispatcher,
            machineCode);
}

}  // namespace polybasic::locomotive
