#pragma once

#include <fmt/core.h>

#include <utility>

#include "dialects/basic/vm/dialect.hpp"
#include "dialects/lm80c/memory/string_heap.hpp"
#include "dialects/lm80c/runtime/machine_code.hpp"
#include "dialects/lm80c/runtime/numbers.hpp"
#include "dialects/lm80c/text/program.hpp"

namespace polybasic::lm80c {

/// The native LM80C: it joins the parts below to the shared VM.
class Interpreter final : public basic::Vm, public Numbers {
public:
    static constexpr basic::Rules rules{
        .errors = {codeOf(Error::TypeMismatch), codeOf(Error::Overflow), codeOf(Error::BadSubscript),
                   codeOf(Error::NextWithoutFor), codeOf(Error::ReturnWithoutGosub), codeOf(Error::UndefinedLine),
                   codeOf(Error::OutOfMemory)},
        .gosubBytes = 5,
        .realLoopBytes = 16};

    Interpreter(Board& board, const Version& version, bool fixBugs);

    void boot() override;
    void pressBreak() override { firmware.keys.press(code::stop); }
    void loadProgram(ByteView program) override { storage.loadProgram(program); }
    [[nodiscard]] bool cutsShort(std::string_view text) const override { return text.size() > longestTypedLine; }
    [[nodiscard]] std::vector<std::string> screenText() const override {
        return readScreenText(firmware.video, workspace);
    }

    // What the shared ops need; see basic::Dialect.
    POLYBASIC_INLINE static Cycles multiplicationCost(u64 left, u64 right) {
        if (float32::isZero(realIn(left)) || float32::isZero(realIn(right))) return 0;
        return cost::multiplication + cost::multipliedByte * ((low8(right) != 0 ? 1 : 0) + (high8(right) != 0 ? 1 : 0));
    }
    POLYBASIC_INLINE u64 multiplyReals(u64 left, u64 right) {
        charge(multiplicationCost(left, right));
        return float32::multiply(realIn(left), realIn(right));
    }
    void findVariable(basic::Variable& variable) { storage.findVariable(variable); }
    void createVariable(basic::Variable& variable) { storage.createVariable(variable); }
    void findArray(basic::Variable& array, unsigned subscripts) { storage.findArray(array, subscripts); }
    static Value emptyString() { return Value::string(StringHeap::emptyDescriptor); }
    [[nodiscard]] POLYBASIC_INLINE ByteView textOf(Value string) const { return strings.textOf(string.asAddress()); }
    POLYBASIC_INLINE void release(Value string) { strings.release(string.asAddress()); }
    void assignString(u16 address, Value string) { strings.assign(address, string.asAddress()); }
    Value concatenate(Value left, Value right) {
        return Value::string(strings.concatenate(left.asAddress(), right.asAddress()));
    }
    Value substring(Value string, unsigned start, unsigned length) {
        return Value::string(strings.substring(string.asAddress(), start, length));
    }
    /// The original asks for a little more than a frame takes.
    void requireStackRoom(unsigned bytes) { storage.requireRoom(bytes == rules.gosubBytes ? 10 : 18); }

    float32::Real popReal() { return toReal(pop()); }
    Value makeString(std::string_view text) { return Value::string(strings.make(text)); }

    const Quirks quirks;
    const Keywords keywords;
    const Workspace workspace;
    RunState state;
    StringHeap strings{workspace, clock.now};
    Storage storage{*this, workspace, state};
    Firmware firmware;
    Dos dos;
    Prompt prompt{*this, workspace, keywords, firmware, storage, state};
    Startup startup{*this, workspace, firmware, dos, storage, prompt, state};
    MachineCode machineCode;

private:
    void compile(basic::Builder& builder, const Place& place) override;
    basic::Shortcut makeShortcut(const basic::Op* first) override;
    [[nodiscard]] std::vector<basic::LineStart> listLines() const override;
    [[nodiscard]] ByteView programText() const override { return workspace.program(); }
    [[nodiscard]] Bytes outlineOf(ByteView line) const override { return lm80c::outlineOf(line); }
    [[nodiscard]] std::vector<basic::MemoryWatch::Stretch> listLayout() const override {
        return VariableStore(workspace).layout();
    }
    void serveTime() override;
    void servePrompt() override;
    bool beforeStatement() override;
    void handleError(int errorCode) override { prompt.handleError(errorCode); }
    [[nodiscard]] BasicError describeError(int errorCode) const override { return prompt.describeError(errorCode); }
    void handleFault() override { prompt.handleFault(); }
    FirmwareCall serveFirmware(u16 address) override { return machineCode.serveFirmware(*this, address); }
    [[nodiscard]] int statementIndex(const Place& place) override;
    [[nodiscard]] std::string describeLoop(const basic::Frame& frame) const override;
    void serializeDialect(Archive& archive) override;
};

}  // namespace polybasic::lm80c
