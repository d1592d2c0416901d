#pragma once

#include <fmt/core.h>

#include <utility>

#include "core/bus/board.hpp"
#include "dialects/basic/dialect.hpp"
#include "dialects/lm80c/files/dos.hpp"
#include "dialects/lm80c/firmware/bitmap.hpp"
#include "dialects/lm80c/keywords.hpp"
#include "dialects/lm80c/memory/string_heap.hpp"
#include "dialects/numbers/float32.hpp"

namespace polybasic::lm80c {

using basic::Op;
using basic::Place;
using basic::Type;
using basic::Value;

/// The native LM80C: BASIC on the shared VM, and the firmware's drivers beneath it.
/// Its variables are all reals; an Integer value is only a quicker form of a small whole one.
class Interpreter final : public basic::Vm {
public:
    static constexpr basic::Rules rules{
        .errors = {codeOf(Error::TypeMismatch), codeOf(Error::Overflow), codeOf(Error::BadSubscript),
                   codeOf(Error::NextWithoutFor), codeOf(Error::ReturnWithoutGosub), codeOf(Error::UndefinedLine),
                   codeOf(Error::OutOfMemory)},
        .gosubBytes = 5,
        .realLoopBytes = 16};
    static constexpr unsigned realBytes = VariableStore::valueSize;
    /// The name by which a function's body knows its parameter.
    static constexpr std::string_view parameterName = "parameter";

    Interpreter(Board& board, const Version& version, bool fixBugs);

    void boot() override;
    void pressBreak() override { keys.press(code::stop); }
    void loadProgram(ByteView program) override;
    [[nodiscard]] std::vector<std::string> screenText() const override { return readScreenText(video, workspace); }

    // What the shared ops need; see basic::Dialect.
    static u64 addReals(u64 left, u64 right) { return float32::add(realIn(left), realIn(right)); }
    static u64 subtractReals(u64 left, u64 right) { return float32::subtract(realIn(left), realIn(right)); }
    POLYBASIC_INLINE u64 multiplyReals(u64 left, u64 right) {
        const bool multiplies = !float32::isZero(realIn(left)) && !float32::isZero(realIn(right));
        charge(multiplies ? cost::multiplication +
                                cost::multipliedByte * ((low8(right) != 0 ? 1 : 0) + (high8(right) != 0 ? 1 : 0))
                          : 0);
        return float32::multiply(realIn(left), realIn(right));
    }
    static u64 negateReal(u64 real) { return float32::negate(realIn(real)); }
    static u64 realOf(int number) { return float32::fromInteger(number); }
    static int compareReals(u64 left, u64 right) { return float32::compare(realIn(left), realIn(right)); }
    static int toLogicOperand(Value number) { return toInteger(number); }
    POLYBASIC_INLINE static int toSubscript(Value number) {
        const int subscript = toInteger(number);
        if (subscript < 0) fail(Error::IllegalFunctionCall);
        return subscript;
    }
    static Value loadNumber(Type /*type*/, const u8* bytes) { return Value::real(readLong(bytes)); }
    POLYBASIC_INLINE static void storeNumber(Type /*type*/, u8* bytes, Value number) {
        writeLong(bytes, toReal(number));
    }
    void findVariable(basic::Variable& variable);
    void createVariable(basic::Variable& variable);
    void findArray(basic::Variable& array, unsigned subscripts);
    static Value emptyString() { return Value::string(StringHeap::emptyDescriptor); }
    [[nodiscard]] ByteView textOf(Value string) const { return strings.textOf(string.asAddress()); }
    void release(Value string) { strings.release(string.asAddress()); }
    void assignString(u16 address, Value string) { strings.assign(address, string.asAddress()); }
    Value concatenate(Value left, Value right) {
        return Value::string(strings.concatenate(left.asAddress(), right.asAddress()));
    }
    Value substring(Value string, unsigned start, unsigned length) {
        return Value::string(strings.substring(string.asAddress(), start, length));
    }
    /// The original asks for a little more than a frame takes.
    void requireStackRoom(unsigned bytes) { requireRoom(bytes == rules.gosubBytes ? 10 : 18); }

    static float32::Real realIn(u64 bits) { return static_cast<float32::Real>(bits); }
    POLYBASIC_INLINE static float32::Real toReal(Value number) {
        return number.isInteger() ? float32::fromInteger(number.asInteger()) : realIn(number.bits);
    }
    /// The floor, which must fit 16 bits with a sign.
    POLYBASIC_INLINE static int toInteger(Value number) {
        constexpr float32::Real lowest = 0x90800000;
        if (number.isInteger()) return number.asInteger();
        if (float32::exponentOf(realIn(number.bits)) >= float32::exponentOf(lowest) && number.bits != lowest)
            fail(Error::IllegalFunctionCall);
        return float32::floorOf(realIn(number.bits));
    }
    float32::Real popReal() { return toReal(pop()); }
    Value makeString(std::string_view text) { return Value::string(strings.make(text)); }

    /// The bytes between the arrays and the stack as it is at the start of a statement.
    [[nodiscard]] int freeMemory() const {
        return workspace.word(Field::StringSpaceWord) - 4 - static_cast<int>(control.bytes()) - functionStackBytes -
               workspace.word(Field::ArraysEndWord);
    }
    POLYBASIC_INLINE void requireRoom(int bytes) {
        constexpr int deepestExpression = 400;
        if (freeMemory() < bytes + static_cast<int>(spareStack) + deepestExpression) [[unlikely]] {
            runShortOfMemory(bytes);
        }
    }
    void dimension(basic::Variable& array, std::span<const u16> extents);
    /// Also empties the stack, and forgets where CONT would go on.
    void clearVariables();
    void eraseProgram();
    /// For PEEK and POKE.
    u8 peekByte(u16 address);
    void pokeByte(u16 address, u8 value);
    void callRoutine(u16 address);
    /// From now on the Z80 takes the timer's and the serial port's interrupts, since a program may have its own
    /// handlers.
    void deliverInterrupts() { deliversInterrupts_ = true; }

    /// Where a line's first statement is.
    static Place firstStatementOf(const basic::LineStart& line);
    /// These three go back to the prompt.
    const Op* showPrompt();
    const Op* endProgram(const Place& resume);
    const Op* breakProgram(const Place& resume);
    /// Looks at one waiting key, as the original does before each statement. Returns true if it is a break key.
    bool breakKeyPressed();
    const Op* restart();

    const Quirks quirks;
    const Keywords keywords;
    const Workspace workspace;
    PortMap& ports;
    Tms9918& video;
    VariableStore variables{workspace};
    StringHeap strings{workspace, clock.now};
    KeyQueue queue{workspace};
    ScreenModes modes;
    ScreenEditor editor{video, modes, queue, workspace, clock.now};
    KeyScanner keys;
    SoundDriver sound;
    Ticker ticker;
    SerialPorts serial{ports, workspace, quirks};
    Console console{*this, ticker, modes, editor, keys, queue, serial, workspace};
    Bitmap bitmap;
    Dos dos;

    std::optional<Place> continuePlace;
    /// How far READ or INPUT has got in its text.
    u16 itemPointer = 0;
    /// What open calls of FN have on the original's stack.
    int functionStackBytes = 0;
    /// INPUT has used the buffer that the direct line was in.
    bool directLineOverwritten = false;
    bool listingHeld = false;
    /// The line to name in the next error, if not the current one.
    std::optional<i32> errorLine;

private:
    enum class Phase : u8 { Commands, ColdOrWarm, Starting };

    void compile(basic::Builder& builder, const Place& place) override;
    [[nodiscard]] std::vector<basic::LineStart> listLines() const override;
    [[nodiscard]] ByteView programText() const override { return workspace.program(); }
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

    void runShortOfMemory(int bytes);
    void emptyStack();
    void finishMessage(i32 number);
    void takeCommand();
    void storeLine(int number, ByteView text);

    void installFirmware();
    void startDrivers();
    void coldStart();
    void warmStart();
    void answerColdOrWarm();
    void watchResetKeys();
    FirmwareCall serveInterrupt(u16 address);
    FirmwareCall serveRoutine(u16 address);
    void setStackPointer();

    MemoryMap& memory_;
    InterruptChain& interrupts_;
    /// Our stand-in for the firmware's bytes: vectors and fonts, and FF elsewhere.
    Bytes firmwareImage_;
    Phase phase_ = Phase::Commands;
    /// Expressions are compiled with the original's checks of its stack only while there is little memory left.
    bool shortOfMemory_ = false;
    bool deliversInterrupts_ = false;
    bool suspended_ = false;
    bool resetKeysHeld_ = false;
};

}  // namespace polybasic::lm80c
