#pragma once

#include <deque>
#include <optional>
#include <string>

#include "core/base/types.hpp"

namespace polybasic {

class Archive;

/// Why `Engine::run` returned.
enum class Stop : u8 {
    /// The time given has been reached.
    Deadline,
    /// The machine has just begun to wait for typing, and none is queued. A further `run` lets it wait.
    WantsInput,
    /// An observer asked for it, or the processor reached one of the debugger's traps.
    Paused,
    /// The engine cannot go on with the program, and has returned to the prompt; see `fault()`.
    Fault,
};

/// What the machine is waiting for someone to type.
enum class Waiting : u8 { No, Command, Answer };

/// Who printed a character. Echoed typing is not reported at all.
enum class Speaker : u8 {
    /// A statement: PRINT, LIST, the prompt of INPUT.
    Program,
    /// BASIC itself: banner, prompt, error and break messages.
    System,
};

/// An error that stopped a program or a command.
struct BasicError {
    int code = 0;
    std::string message;
    /// Nothing for a direct command.
    std::optional<int> line;
};

/// Why a native engine could not go on with a program.
struct Fault {
    std::string message;
    /// The place in the firmware that machine code asked for, if that was the cause.
    std::optional<u32> address;
    /// Nothing for a direct command.
    std::optional<int> line;
};

/// What the machine's line editor holds already when it asks for a command, as after EDIT or a syntax error.
struct OfferedLine {
    /// In the machine's codes.
    std::string text;
    /// Typed before a line, these make it replace the text instead of going into it.
    std::string erasingKeys;
};

class EngineListener {
public:
    virtual ~EngineListener() = default;
    /// A code of the machine's character set went to the console. Both engines report the same codes.
    virtual void printed(u8 code, Speaker speaker) = 0;
    virtual void stoppedOnError(const BasicError& error) = 0;
    /// The machine has taken a line's Enter. Run times and time limits count from here, so that typing is free.
    virtual void lineEntered() {}
};

struct StatementPlace {
    /// Nothing for a direct command.
    std::optional<int> line;
    /// Which statement of the line, from 0.
    int index = 0;
    /// How many subroutine calls are open.
    int callDepth = 0;
};

class StatementObserver {
public:
    virtual ~StatementObserver() = default;
    /// Returning true pauses before the statement. When the run goes on, that statement is not reported again.
    virtual bool beforeStatement(const StatementPlace& place) = 0;
    /// Called as an error is raised, trapped or not. Returning true pauses as soon as possible.
    virtual bool onError(const BasicError& error) = 0;
};

/// An open FOR, GOSUB, WHILE or the like.
struct OpenBlock {
    std::string kind;
    std::optional<int> line;
    /// Such as "I TO 10 STEP 2".
    std::string detail;
};

/// What makes a board a BASIC computer: a native interpreter, or the processor running the original firmware.
/// An engine never blocks, and the same input gives the same run however the time is sliced.
class Engine {
public:
    Engine() = default;
    Engine(const Engine&) = delete;
    Engine& operator=(const Engine&) = delete;
    virtual ~Engine() = default;

    /// Starts afresh on a board that has just been reset.
    virtual void boot() = 0;
    /// Runs until the clock reaches `until`, or sooner. It may overshoot by one statement or instruction.
    virtual Stop run(Cycles until) = 0;
    /// Stays other than `No` while a line is being typed, until its Enter is taken.
    [[nodiscard]] virtual Waiting waiting() const = 0;
    /// Acts as the machine's break key, however long that has to be held.
    virtual void pressBreak() = 0;

    /// Replaces the program in memory with one in `Language::tokenise`'s form, while a command is awaited.
    /// Throws an InputError, and changes nothing, if it does not fit.
    virtual void loadProgram(ByteView program) = 0;

    /// The text on the display, one UTF-8 string a row, without the cursor.
    [[nodiscard]] virtual std::vector<std::string> screenText() const = 0;
    /// Innermost last. Empty where the engine cannot tell.
    [[nodiscard]] virtual std::vector<OpenBlock> openBlocks() const { return {}; }
    /// Whether the processor, and not a native interpreter, leads now.
    [[nodiscard]] virtual bool inMachineCode() const = 0;
    /// The debugger has changed memory, so whatever was derived from it is stale.
    virtual void memoryEdited() {}

    [[nodiscard]] virtual OfferedLine offeredLine() const { return {}; }
    /// Whether the machine would silently drop the end of this line, if it were typed now.
    [[nodiscard]] virtual bool cutsShort(std::string_view /*line*/) const { return false; }

    /// Queues a line in the machine's codes. It is typed, with Enter, once the machine asks for one; nothing is lost.
    void typeLine(std::string codes) { typedLines_.push_back(std::move(codes)); }
    [[nodiscard]] bool hasTypedLines() const { return !typedLines_.empty(); }
    void discardTypedLines() { typedLines_.clear(); }

    void setListener(EngineListener* listener) { listener_ = listener; }
    /// Null when nobody is debugging, which then costs nothing.
    void setObserver(StatementObserver* observer) {
        observer_ = observer;
        observerChanged();
    }
    /// Makes `run` return `Stop::Paused` after the current statement or instruction, as a watchpoint needs.
    virtual void requestPause() = 0;

    /// What went wrong at the last `Stop::Fault`.
    [[nodiscard]] const std::string& fault() const { return fault_.message; }
    [[nodiscard]] const Fault& faultDetails() const { return fault_; }

    /// `serialize`, with the queued lines.
    void serializeWhole(Archive& archive);

    // For the parts that an engine is made of.
    std::optional<std::string> takeTypedLine();
    void reportPrinted(u8 code, Speaker speaker) const {
        if (listener_ != nullptr) listener_->printed(code, speaker);
    }
    void reportError(const BasicError& error) const {
        if (listener_ != nullptr) listener_->stoppedOnError(error);
    }
    void reportLineEntered() const {
        if (listener_ != nullptr) listener_->lineEntered();
    }
    void setFault(std::string message, std::optional<u32> address = {}, std::optional<int> line = {}) {
        fault_ = {std::move(message), address, line};
    }
    [[nodiscard]] StatementObserver* observer() const { return observer_; }

protected:
    virtual void serialize(Archive& archive) = 0;
    virtual void observerChanged() {}

private:
    std::deque<std::string> typedLines_;
    Fault fault_;
    EngineListener* listener_ = nullptr;
    StatementObserver* observer_ = nullptr;
};

}  // namespace polybasic
