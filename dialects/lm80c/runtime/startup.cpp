#include "dialects/lm80c/runtime/startup.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/cpu/z80.hpp"
#include "dialects/lm80c/firmware/firmware_image.hpp"
#include "dialects/numbers/float32_functions.hpp"

namespace polybasic::lm80c {

namespace {

void setJump(const Workspace& workspace, unsigned address, u16 target) {
    workspace.ram[address] = jumpOpcode;
    workspace.ram.setWord(address + 1, target);
}

}  // namespace

void Startup::startDrivers() {
    firmware_.console.reset();
    firmware_.serial.start();
    const u16 timerJumps = workspace_.address(Field::TimerJumps);
    constexpr std::array<u8, 3> enableAndReturn{0xFB, 0xED, 0x4D};
    for (const int channel : {0, 1, 2}) workspace_.ram.write(timerJumps + 3 * channel, enableAndReturn);
    setJump(workspace_, timerJumps + 9, entry::timerInterrupt);
    firmware_.ticker.start();
    workspace_.ram.fill(workspace_.address(Field::NoteTimes),
                        workspace_.address(Field::SerialState) - workspace_.address(Field::NoteTimes), 0);
    firmware_.sound.silence();
    dos_.reset();
    firmware_.modes.select(ScreenModes::Text32);
    workspace_[Field::PrintsOnScreen] = 1;
    workspace_[Field::DosEnabled] = workspace_.version.hasDos ? 1 : 0;
    vm_.processor().state().i = 0;
    vm_.processor().state().interruptMode = 2;
    vm_.processor().takeNmi();
    state_.deliversInterrupts = state_.suspended = state_.resetKeysHeld = false;
    state_.errorLine.reset();
    state_.phase = RunState::Phase::Commands;

    for (const u8 character : asBytes("           polybasic\r     a BASIC without a ROM\r"))
        firmware_.editor.show(character);
}

void Startup::coldStart() {
    const Version& version = workspace_.version;
    workspace_[Field::Started] = 'Y';
    constexpr std::array<u8, 3> returnFromNmi{0xED, 0x45, 0x00};
    workspace_.ram.write(workspace_.address(Field::NmiJump), returnFromNmi);
    setJump(workspace_, workspace_.address(Field::UsrJump), version.entries.illegalFunctionCall);
    setJump(workspace_, workspace_.address(Field::WarmStartJump), version.entries.warmStart);
    setJump(workspace_, workspace_.address(Field::ReadLineJump), version.entries.readLine);
    workspace_.ram.fill(workspace_.address(Field::RandomCount), 3, 0);
    workspace_.setLongWord(Field::LastRandom, float32::Random().last);
    workspace_[Field::LineWidth] = 0xFF;
    workspace_.setWord(Field::HelpLineWord, 0xFFFF);
    workspace_.setWord(Field::ProgramStartWord, programStart(version));
    workspace_.ram[programStart(version) - 1] = 0;
    workspace_.setWord(Field::MemoryTopWord, version.memoryTop);
    workspace_.setWord(Field::StringSpaceWord, version.memoryTop - usualStringSpace);
    storage_.eraseProgram();

    constexpr int stackOfPrintFre = 10;
    firmware_.console.setSpeaker(Speaker::System);
    firmware_.console.printMessage(fmt::format("\r    for {}\r{}\r        {} Bytes free\r\r", version.title,
                                               version.hasDos ? "    with LM80C DOS 1.06\r" : "",
                                               storage_.freeMemory() - stackOfPrintFre));
    warmStart();
}

void Startup::warmStart() {
    state_.phase = RunState::Phase::Commands;
    storage_.emptyStack();
    firmware_.keys.restoreDefaults();
    prompt_.show();
}

const Op* Startup::restart() {
    vm_.leaveMachineCode();
    for (const u8 port : {u8{1}, u8{2}}) firmware_.serial.close(port);
    startDrivers();
    for (const u8 character : asBytes("\r   <C>old or <W>arm start? ")) firmware_.editor.show(character);
    firmware_.console.beginQuestion();
    state_.phase = RunState::Phase::ColdOrWarm;
    return vm_.returnToPrompt();
}

void Startup::answerColdOrWarm() {
    const std::optional<u8> key = firmware_.console.readAnswer();
    if (!key) vm_.waitForEvent(nullptr);
    if (!key || (*key != 'C' && *key != 'W')) return;
    firmware_.console.acceptAnswer(*key);
    key == 'C' ? coldStart() : warmStart();
}

/// Ctrl with C= stops anything at all, once the two are let go.
void Startup::watchResetKeys() {
    const bool held = workspace_.version.hasDos && firmware_.keys.resetKeysDown();
    if (!std::exchange(state_.resetKeysHeld, held) || held || state_.phase != RunState::Phase::Commands) return;
    vm_.leaveMachineCode();
    firmware_.sound.silence();
    dos_.reset();
    firmware_.modes.select(ScreenModes::Text32);
    workspace_[Field::PrintsOnScreen] = 1;
    storage_.clearVariables();
    vm_.lineTaken();
    prompt_.show();
}

}  // namespace polybasic::lm80c
