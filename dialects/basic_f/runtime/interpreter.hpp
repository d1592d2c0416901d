#pragma once

#include "dialects/basic/machine_code/timer_interrupts.hpp"
#include "dialects/basic/vm/dialect.hpp"
#include "dialects/basic_f/files/channels.hpp"
#include "dialects/basic_f/firmware/line_editor.hpp"
#include "dialects/basic_f/memory/program_store.hpp"
#include "dialects/basic_f/memory/variable_table.hpp"
#include "dialects/basic_f/memory/work_area.hpp"
#include "dialects/basic_f/runtime/first_pass.hpp"
#include "dialects/basic_f/runtime/numbers.hpp"
#include "dialects/basic_f/runtime/run_state.hpp"
#include "dialects/basic_f/text/tokeniser.hpp"

namespace polybasic::basic_f {

using basic::Op;
using basic::Place;

/// Native BASIC-F: the shared VM, and the parts of the machine that its ops work on.
class Interpreter final : public basic::Vm {
public:
    static constexpr basic::Rules rules{.errors = {.typeMismatch = static_cast<int>(Error::TypeMismatch),
                                                   .overflow = static_cast<int>(Error::Overflow),
                                                   .badSubscript = static_cast<int>(Error::BadSubscript),
                                                   .nextWithoutFor = static_cast<int>(Error::NextWithoutFor),
                                                   .returnWithoutGosub = static_cast<int>(Error::ReturnWithoutGosub),
                                                   .undefinedLine = static_cast<int>(Error::NoSuchLine),
                                                   .outOfMemory = static_cast<int>(Error::WorkAreaFull)},
                                        .firstSubscriptFastest = false,
                                        .olderLoop = basic::OlderLoop::RemovedIfSameVariable,
                                        .zeroStepEndsAtLimit = false,
                                        .integerLoopEndsOnOverflow = true,
                                        .gosubBytes = 5,
                                        .integerLoopBytes = 11,
                                        .realLoopBytes = 23,
                                        .wholeQuotients = true};
    static constexpr unsigned realBytes = HexReal::size;

    Interpreter(Board& machine, bool fixBugs);

    void boot() override;
    void pressBreak() override;
    void loadProgram(ByteView bytes) override;
    [[nodiscard]] std::vector<std::string> screenText() const override;

    Board& board;
    const Quirks quirks;
    const Workspace workspace;
    const Display display;
    ProgramStore program;
    VariableTable variables;
    FirstPass firstPass{code, program, variables};
    WorkArea work;
    FrameService frames;
    basic::TimerInterrupts interrupts{*this, board};
    Console console;
    Sprites sprites;
    LineEditor editor;
    Channels channels;
    RunState state;
    /// Where the destination that has just been worked out leads.
    Place destination;

    const Op* enterDestination() { return enter(&code.statementAt(destination)); }
    /// Writes to the console, whatever has become of channel 0.
    void say(std::string_view text, Speaker speaker = Speaker::System);
    /// Nothing while the line is not complete.
    std::optional<std::string> readLine(Waiting kind);
    /// As switching off and on.
    const Op* restart();
    [[nodiscard]] DefaultTypes defaultTypes() const;
    [[nodiscard]] unsigned stackAddress() const { return workspace.word(at::workArea) - 1 - control.bytes(); }
    /// The string stays valid until the next one is made.
    std::string_view popText() { return asText(textOf(pop())); }
    u8 popByte() { return low8(popInteger()); }

    // What the shared ops ask of a dialect.
    static Cycles additionCost(u64 left, u64 right) { return cost::addition({left}, {right}); }
    static Cycles multiplicationCost(u64 left, u64 right) { return cost::multiplication({left}, {right}); }
    POLYBASIC_INLINE u64 addReals(u64 left, u64 right) {
        charge(additionCost(left, right));
        return checked(hex::add({left}, {right})).bits;
    }
    POLYBASIC_INLINE u64 subtractReals(u64 left, u64 right) { return addReals(left, right ^ HexReal::signBit); }
    POLYBASIC_INLINE u64 multiplyReals(u64 left, u64 right) {
        charge(multiplicationCost(left, right));
        return checked(hex::multiply({left}, {right})).bits;
    }
    static u64 negateReal(u64 real) { return HexReal{real}.negated().bits; }
    POLYBASIC_INLINE static u64 realOf(int number) { return HexReal::of(number).bits; }
    static i64 roughInteger(u64 real) {
        const HexReal number{real};
        const auto size = static_cast<i64>(number.fraction() >>
                                           ((HexReal::fractionBits - 4 * (number.exponent() - HexReal::bias)) & 63));
        return number.isNegative() ? -size : size;
    }
    POLYBASIC_INLINE static int compareReals(u64 left, u64 right) {
        if (!HexReal{left | right}.isNegative()) return (left > right) - (left < right);
        return (HexReal{left}.rank() > HexReal{right}.rank()) - (HexReal{left}.rank() < HexReal{right}.rank());
    }
    POLYBASIC_INLINE int toLogicOperand(Value value) {
        charge(roundingTime(value));
        return toInteger(value);
    }
    POLYBASIC_INLINE int toSubscript(Value value) { return toLogicOperand(value); }

    POLYBASIC_INLINE static Value loadNumber(basic::Type type, const u8* bytes) {
        return type == basic::Type::Real ? valueOf(HexReal::load(bytes))
                                         : Value::integer(static_cast<i16>(readWord(bytes)));
    }
    POLYBASIC_INLINE void storeNumber(basic::Type type, u8* bytes, Value value) {
        if (type == basic::Type::Real) return toReal(value).store(bytes);
        writeWord(bytes, toLogicOperand(value));
    }
    void findVariable(basic::Variable& variable) { createVariable(variable); }
    void createVariable(basic::Variable& variable) {
        if (!variables.bindPlain(variable, stackAddress())) return;
        charge(cost::newVariable + variables.searchTime());
        code.noteNewVariable();
    }
    void findArray(basic::Variable& array, unsigned /*subscripts*/) { variables.bindArray(array, stackAddress()); }

    /// Nothing writes to the RAM that lies behind the monitor, so there is a length of 0 at its start.
    static Value emptyString() { return Value::string(0); }
    [[nodiscard]] POLYBASIC_INLINE ByteView textOf(Value string) const { return work.textOf(string); }
    void release(Value /*string*/) {}
    /// For a plain variable, whose capacity lies just before it.
    POLYBASIC_INLINE void assignString(u16 address, Value string) {
        storeText(address, ram[address - 1U], textOf(string));
    }
    POLYBASIC_INLINE void storeText(u16 address, unsigned capacity, ByteView text) {
        if (text.size() > capacity) fail(Error::StringTooLong);
        u8* bytes = ram.slot(address, text.size() + 1);
        basic::moveBytes(bytes + 1, text);
        *bytes = low8(text.size());
        charge(cost::copyCharacter * std::ssize(text));
    }
    POLYBASIC_INLINE Value concatenate(Value left, Value right) {
        const ByteView first = textOf(left);
        const ByteView second = textOf(right);
        if (first.size() + second.size() > longestString) fail(Error::StringTooLong);
        charge(cost::copyCharacter * (std::ssize(first) + std::ssize(second)));
        return work.make(first, second);
    }
    POLYBASIC_INLINE Value substring(Value string, unsigned start, unsigned count) {
        charge(cost::copyCharacter * count);
        return work.make(textOf(string).subspan(start, count));
    }
    POLYBASIC_INLINE void requireStackRoom(unsigned /*bytes*/) const {
        const unsigned taken = workspace.word(at::variablesEnd) + spareStackBytes + control.bytes() + 1;
        if (taken >= workspace.word(at::workArea)) fail(Error::OutOfMemory);
    }

private:
    void compile(basic::Builder& builder, const Place& place) override;
    basic::Shortcut makeShortcut(const basic::Op* first) override;
    [[nodiscard]] std::vector<basic::LineStart> listLines() const override { return program.lineStarts(); }
    [[nodiscard]] ByteView programText() const override { return program.bytes(); }
    [[nodiscard]] Bytes outlineOf(ByteView line) const override { return basic_f::outlineOf(line); }
    [[nodiscard]] std::vector<basic::MemoryWatch::Stretch> listLayout() const override { return variables.layout(); }
    void serveTime() override;
    void servePrompt() override;
    bool beforeStatement() override;
    void handleError(int errorCode) override;
    [[nodiscard]] BasicError describeError(int errorCode) const override;
    void handleFault() override;
    FirmwareCall serveFirmware(u16 address) override;
    [[nodiscard]] int statementIndex(const Place& place) override;
    [[nodiscard]] std::string describeLoop(const basic::Frame& frame) const override;
    void serializeDialect(Archive& archive) override;

    void scheduleWaking();
    void abort();
    bool callHandler();
    [[nodiscard]] u16 lineToBlame() const;

    /// Nothing while typing is echoed.
    std::optional<Speaker> speaker_ = Speaker::Program;
};

}  // namespace polybasic::basic_f
