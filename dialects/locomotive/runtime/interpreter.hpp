#pragma once

#include "dialects/basic/vm/dialect.hpp"
#include "dialects/locomotive/runtime/error_handler.hpp"
#include "dialects/locomotive/runtime/event_dispatcher.hpp"
#include "dialects/locomotive/runtime/machine_code.hpp"
#include "dialects/locomotive/runtime/numbers.hpp"
#include "dialects/locomotive/runtime/places.hpp"
#include "dialects/locomotive/text/tokeniser.hpp"

namespace polybasic::locomotive {

/// Native Locomotive BASIC: it joins the parts below to the shared VM.
class Interpreter final : public basic::Vm, public Numbers<Interpreter> {
public:
    static constexpr basic::Rules rules{
        .errors = {low8(Error::TypeMismatch), low8(Error::Overflow), low8(Error::SubscriptOutOfRange),
                   low8(Error::UnexpectedNext), low8(Error::UnexpectedReturn), low8(Error::NoSuchLine),
                   low8(Error::MemoryFull)},
        .olderLoop = basic::OlderLoop::ClosedIfSameTag,
        .gosubBytes = Storage::gosubBytes,
        .integerLoopBytes = 16,
        .realLoopBytes = 22,
        .mixedOperandsCost = cost::mixedOperands};

    Interpreter(Board& board, Version basicVersion, bool fixBugs);

    void boot() override;
    void pressBreak() override;
    void loadProgram(ByteView text) override { program.load(text); }
    [[nodiscard]] std::vector<std::string> screenText() const override;
    [[nodiscard]] OfferedLine offeredLine() const override {
        return waiting() == Waiting::Command ? offerOf(firmware.console.editor.text()) : OfferedLine{};
    }
    [[nodiscard]] bool cutsShort(std::string_view text) const override { return text.size() > longestTypedLine; }

    // What the shared ops need; see basic::Dialect.
    void findVariable(Variable& variable) { storage.findVariable(variable); }
    void createVariable(Variable& variable) { storage.createVariable(variable); }
    void findArray(Variable& array, unsigned subscripts) { storage.findArray(array, subscripts); }
    Value emptyString() { return workspace.strings.empty(); }
    [[nodiscard]] POLYBASIC_INLINE ByteView textOf(Value string) const { return workspace.strings.textOf(string); }
    POLYBASIC_INLINE void release(Value string) { workspace.strings.release(string); }
    void assignString(u16 descriptor, Value string) { workspace.strings.assign(descriptor, string); }
    Value concatenate(Value left, Value right) { return workspace.strings.concatenate(left, right); }
    Value substring(Value string, unsigned start, unsigned length) {
        return workspace.strings.substring(string, start, length);
    }
    POLYBASIC_INLINE void requireStackRoom(unsigned bytes) {
        if (!Storage::stackHasRoom(control, state, bytes)) [[unlikely]]
            storage.overflowStack();
    }

    /// Through the jump block.
    Call call(Entry entry, const Call& registers = {}) {
        if (entry >= Entry::TxtInitialise && entry <= Entry::TxtSwapStreams) streams.reclaim();
        return firmware.jumps.call(entry, registers);
    }
    /// With DE and HL from the stack.
    Call callWithPoint(Entry entry) {
        const u16 y = pop().asAddress();
        return call(entry, {.de = pop().asAddress(), .hl = y});
    }
    /// For an op whose work on a file is unfinished.
    const Op* retry(const Op* op) { return files.waitsForKey() ? waitForEvent(op) : resumeAt(op); }
    /// What RUN does.
    const Op* runFrom(const Place& place);

    Value makeString(std::string_view text) { return workspace.strings.make(asBytes(text)); }
    /// The bytes stay until the next string is made.
    std::string_view popText();

    const Version version;
    const Quirks quirks;
    RunState state;
    Firmware firmware;
    Workspace workspace{ram, code, clock, version};
    HighMemory highMemory{workspace, firmware.glyphs};
    BasicVariables variables{*this, firmware.hardware, state, version};
    MachineCode machineCode{*this, firmware, variables, version};
    Files files{firmware, machineCode, highMemory, state.discError};
    Streams streams{firmware, files, state.layout};
    Events events{firmware};
    Storage storage{*this, workspace, state, quirks};
    ProgramControl program{*this, workspace, firmware, files, streams, events, state, version, quirks};
    Prompt prompt{*this, firmware, machineCode, events, program, state, version, quirks};
    ErrorHandler errorHandler{*this, firmware, files, program, prompt, state, version};
    EventDispatcher dispatcher{*this, firmware, events, storage, prompt, state};

private:
    friend Numbers;
    Real warnOrFail(Real result);
    /// On a firmware that has just been initialised.
    void startBasic();
    void restartMachine();

    void compile(basic::Builder& builder, const Place& place) override;
    basic::Shortcut makeShortcut(const basic::Op* first) override;
    [[nodiscard]] std::vector<basic::LineStart> listLines() const override { return lineStartsIn(ram); }
    [[nodiscard]] ByteView programText() const override { return workspace.program(); }
    [[nodiscard]] Bytes outlineOf(ByteView line) const override { return locomotive::outlineOf(line); }
    [[nodiscard]] std::vector<basic::MemoryWatch::Stretch> listLayout() const override { return workspace.layout(); }
    void settleTime() override;
    void serveTime() override;
    void servePrompt() override { prompt.readCommand(); }
    bool beforeStatement() override { return dispatcher.beforeStatement(); }
    void handleError(int errorCode) override { errorHandler.handleError(errorCode); }
    [[nodiscard]] BasicError describeError(int errorCode) const override {
        return errorHandler.describeError(errorCode);
    }
    void handleFault() override;
    FirmwareCall serveFirmware(u16 address) override;
    [[nodiscard]] int statementIndex(const Place& place) override;
    [[nodiscard]] std::string describeLoop(const basic::Frame& frame) const override;
    void serializeDialect(Archive& archive) override;
};

}  // namespace polybasic::locomotive
