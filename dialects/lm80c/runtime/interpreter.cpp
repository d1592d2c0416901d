#include "dialects/lm80c/runtime/interpreter.hpp"

#include "core/base/archive.hpp"
#include "dialects/lm80c/compiler/compiler.hpp"
#include "dialects/lm80c/memory/call_stack.hpp"
#include "dialects/lm80c/text/program.hpp"

namespace polybasic::lm80c {
namespace {

/// In a gap between the firmware's restarts.
constexpr u16 returnAddress = 0x0030;

}  // namespace

Interpreter::Interpreter(Board& board, const Version& version, bool fixBugs)
    : Vm(board, returnAddress),
      quirks(quirkTable(version), fixBugs),
      keywords(version),
      workspace(ram, version),
      firmware(*this, board, workspace, quirks),
      dos(board.find<CompactFlash>(), workspace, firmware.console, quirks, clock.now),
      machineCode(*this, board, workspace, firmware, storage, startup, state) {
    trapFirmware(0, version.firmwareEnd);
    if (version.hasDos) trapFirmware(low16(version.memoryTop + 1), 0xFFFF);
}

void Interpreter::boot() {
    Vm::boot();
    machineCode.installFirmware();
    startup.startDrivers();
    state.phase = RunState::Phase::Starting;
}

void Interpreter::compile(basic::Builder& builder, const Place& place) {
    Compiler(builder, place, workspace, keywords, quirks, state.shortOfMemory).compile();
}

std::vector<basic::LineStart> Interpreter::listLines() const {
    return linesOf(workspace.program(), workspace.word(Field::ProgramStartWord));
}

void Interpreter::serveTime() {
    firmware.ticker.catchUp();
    startup.watchResetKeys();
    machineCode.serveInterrupts();
    firmware.ticker.schedule();
}

void Interpreter::servePrompt() {
    if (state.phase == RunState::Phase::Starting) return startup.coldStart();
    if (state.phase == RunState::Phase::ColdOrWarm) return startup.answerColdOrWarm();
    prompt.readCommand();
}

bool Interpreter::beforeStatement() {
    if (prompt.breakKeyPressed()) {
        prompt.breakProgram(statement()->place);
        return true;
    }
    if (!firmware.queue.empty()) {
        clock.demandAttention();
    } else if (state.suspended) {
        waitForEvent(nullptr);
    }
    return state.suspended;
}

int Interpreter::statementIndex(const Place& place) {
    const basic::LineStart* start = code.findLine(place.line);
    return statementsBetween(ram, keywords,
                             start != nullptr ? firstStatementOf(*start).address : workspace.address(Field::LineBuffer),
                             place.address);
}

std::string Interpreter::describeLoop(const basic::Frame& frame) const {
    return lm80c::describeLoop(ram, frame.variable, toReal(frame.limit), toReal(frame.step));
}

void Interpreter::serializeDialect(Archive& archive) {
    archive(firmware, dos, state);
    // The first layout had no version, and ended with this flag in its place.
    constexpr u8 currentVersion = 2;
    u8 version = currentVersion;
    archive(version);
    archive.require(version <= currentVersion);
    if (version == currentVersion) {
        archive(state.resetKeysHeld);
        return firmware.ticker.serializeInterrupts(archive);
    }
    state.resetKeysHeld = version != 0;
    const u16 lastAddress = processor().state().pc;
    firmware.ticker.assumeUsualInterrupts(lastAddress != 0 && lastAddress != returnAddress);
    prompt.publishContinuation();
}

}  // namespace polybasic::lm80c
