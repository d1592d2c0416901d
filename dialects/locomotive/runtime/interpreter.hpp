#pragma once

#include "dialects/basic/dialect.hpp"
#include "dialects/locomotive/firmware/jump_block.hpp"
#include "dialects/locomotive/runtime/events.hpp"
#include "dialects/locomotive/runtime/places.hpp"
#include "dialects/numbers/real40_text.hpp"

namespace polybasic::locomotive {

using basic::Op;
using real40::Real;
struct TokenisedLine;

/// What ERR, ERL, ON ERROR, RESUME and CONT work with.
struct ErrorState {
    void serialize(Archive& archive);

    u8 number = 0;
    /// The line is not always the statement's own.
    i32 line = Place::direct;
    Place statement;
    std::optional<i32> blamedLine;
    std::optional<Place> handler;
    bool inHandler = false;
    std::optional<Place> continuation;
};

/// Native Locomotive BASIC. The compiler's ops work on its public parts.
class Interpreter final : public basic::Vm {
public:
    static constexpr basic::Rules rules{
        .errors = {low8(Error::TypeMismatch), low8(Error::Overflow), low8(Error::SubscriptOutOfRange),
                   low8(Error::UnexpectedNext), low8(Error::UnexpectedReturn), low8(Error::NoSuchLine),
                   low8(Error::MemoryFull)},
        .olderLoop = basic::OlderLoop::ClosedIfSameTag,
        .gosubBytes = 6,
        .integerLoopBytes = 16,
        .realLoopBytes = 22};
    static constexpr unsigned realBytes = real40::byteCount;

    Interpreter(Board& hardware, Version basicVersion, bool fixBugs);

    void boot() override;
    void pressBreak() override;
    void loadProgram(ByteView program) override;
    [[nodiscard]] std::vector<std::string> screenText() const override;

    // Numbers, for the shared ops and our own.
    POLYBASIC_INLINE Real checked(Real result, Cycles time) {
        charge(time);
        return real40::faulted(result) ? recover(result) : result;
    }
    POLYBASIC_INLINE Real addReals(Real a, Real b) { return checked(real40::add(a, b), cost::realAddition); }
    POLYBASIC_INLINE Real subtractReals(Real a, Real b) { return checked(real40::subtract(a, b), cost::realAddition); }
    POLYBASIC_INLINE Real multiplyReals(Real a, Real b) {
        return checked(real40::multiply(a, b), cost::realMultiplication);
    }
    static Real negateReal(Real x) { return real40::negated(x); }
    POLYBASIC_INLINE static Real realOf(int number) { return real40::fromInteger(number); }
    POLYBASIC_INLINE static int compareReals(Real a, Real b) { return real40::compare(a, b); }
    POLYBASIC_INLINE Real toReal(Value value) {
        if (!value.isInteger()) return value.bits;
        charge(cost::integerToReal);
        return realOf(value.asInteger());
    }
    /// Rounds. Up to `highest` a real may be beyond the integers, as an address is.
    POLYBASIC_INLINE int toInteger(Value value, int highest = 0x7FFF) {
        if (value.isInteger()) return value.asInteger();
        charge(cost::realToInteger);
        const i64 whole = real40::nearestInteger(value.bits);
        if (whole < -0x8000 || whole > highest) fail(Error::Overflow);
        return static_cast<i16>(whole);
    }
    POLYBASIC_INLINE int toLogicOperand(Value value) { return toInteger(value); }
    POLYBASIC_INLINE int toSubscript(Value value) {
        const int subscript = toInteger(value);
        if (subscript < 0) fail(Error::ImproperArgument);
        return subscript;
    }
    /// To an integer or a real; a string must stay one.
    Value converted(Value value, Type type);
    POLYBASIC_INLINE static Value loadNumber(Type type, const u8* bytes) {
        return type == Type::Real ? Value::real(real40::load(bytes))
                                  : Value::integer(static_cast<i16>(readWord(bytes)));
    }
    POLYBASIC_INLINE void storeNumber(Type type, u8* bytes, Value value) {
        if (type != Type::Real) return writeWord(bytes, toInteger(value));
        if (value.isInteger()) charge(cost::typeChange);
        real40::store(bytes, toReal(value));
    }
    /// Without blanks.
    std::string numberText(Value value, real40::Mantissa style = real40::Mantissa::Shortened);
    /// Nothing if the text is malformed or too large.
    std::optional<Value> numberRead(const real40::Reading& reading);
    void randomise(Real seed);

    // Variables and strings.
    void findVariable(Variable& variable);
    void createVariable(Variable& variable);
    void findArray(Variable& array, unsigned subscripts);
    Value emptyString() { return workspace.strings.empty(); }
    [[nodiscard]] ByteView textOf(Value string) const { return workspace.strings.textOf(string); }
    POLYBASIC_INLINE void release(Value string) { workspace.strings.release(string); }
    void assignString(u16 descriptor, Value string) { workspace.strings.assign(descriptor, string); }
    Value concatenate(Value left, Value right) { return workspace.strings.concatenate(left, right); }
    Value substring(Value string, unsigned start, unsigned length) {
        return workspace.strings.substring(string, start, length);
    }
    Value makeString(std::string_view text) { return workspace.strings.make(asBytes(text)); }
    /// The bytes stay until the next string is made.
    std::string_view popText();
    POLYBASIC_INLINE void requireStackRoom(unsigned bytes) {
        if (control.bytes() + functionBytes + bytes > stackRoom) [[unlikely]]
            overflowStack();
    }

    // interpreter_prompt.cpp: running, stopping and editing.
    /// Forgets all that points into the program: loops, handlers, timers, functions and the place in the DATA.
    void resetRun();
    /// What CLEAR does.
    void clearVariables();
    /// What NEW does to the program and the variables.
    void clearProgram();
    void wipeMemory();
    void replaceProgram(ByteView program);
    /// Returns false if it had no number.
    bool storeLine(const TokenisedLine& typed);
    TokenisedLine tokenise(std::string_view text);
    const Op* startAt(const Place& place);
    const Op* finishCommand();
    const Op* breakOff(const std::optional<Place>& continuation);
    const Op* editLine(int number);
    const Op* startNumbering(u16 first, u16 step);
    /// Reports the present error, whatever handler there is.
    const Op* stopOnError();
    void startFreshLine();
    void armBreak() { console.keys.breakArmed = !ignoresBreak; }
    void finishEvent(u32 tag);

    // interpreter_machine_code.cpp
    /// Takes the arguments from the value stack.
    const Op* call(u16 address, unsigned argumentCount, const Op* after);
    /// Starts a machine-code program on a fresh machine.
    const Op* takeOver(u16 entry);
    void poke(u16 address, u8 value);
    void output(u16 port, u8 value);
    const Op* giveUp(std::string message);

    Board& board;
    const Version version;
    const Quirks quirks;
    Console console;
    Workspace workspace;
    HighMemory highMemory;
    Files files;
    Streams streams;
    Events events;
    JumpBlock jumpBlock;

    ErrorState errors;
    real40::Random random;
    bool degrees = false;
    bool tracing = false;
    bool programProtected = false;
    bool ignoresBreak = false;
    std::optional<Place> breakHandler;
    /// The separator before the next item of DATA.
    Place data;
    /// The answer to an INPUT, and how much of it has been used.
    std::string answer;
    u16 answerUsed = 0;
    /// The arguments of the functions being evaluated, and the room that those take on the firmware's stack.
    std::vector<Value> arguments;
    u16 functionBytes = 0;

private:
    /// The firmware's 507 bytes, less one operand that the next statement will need.
    static constexpr unsigned stackRoom = 502;
    /// `Mend` is the `Edit` that follows a syntax error. In BASIC 1.0 it lasts through a command typed over that line.
    enum class Prompt : u8 { Ready, Plain, Edit, Numbering, Mend };

    Real recover(Real result);
    [[noreturn]] void overflowStack();
    void abandonExpression();
    [[nodiscard]] i32 lineToBlame() const;
    void showReady();
    void beginTyping();
    void takeLine(std::string text);
    bool serveBreak();
    void callHandler(const Place& handler, Events::Service service);
    void restart();

    void compile(basic::Builder& builder, const Place& place) override;
    [[nodiscard]] std::vector<basic::LineStart> listLines() const override { return lineStartsIn(ram); }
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

    Prompt prompt_ = Prompt::Ready;
    /// The line that EDIT or AUTO offers next, and AUTO's step.
    u16 offeredLine_ = 0;
    u16 numberingStep_ = 0;
    /// After the first Esc.
    bool paused_ = false;
    /// A machine-code program has the machine, which starts afresh if it returns.
    bool takenOver_ = false;
};

}  // namespace polybasic::locomotive
