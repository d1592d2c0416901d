#pragma once

#include "frontends/editor/dap/console.hpp"
#include "frontends/editor/dap/triggers.hpp"

namespace polybasic::editor {

/// One run of a program under the debugger, from its launch to its end.
class Debuggee {
public:
    class Listener {
    public:
        virtual ~Listener() = default;
        /// The category is the protocol's: "stdout", "stderr" or "console".
        virtual void output(std::string_view category, const std::string& text) = 0;
        virtual void halted(const Halt& halt) = 0;
        /// With the error that ended it, if one did.
        virtual void ended(const std::optional<BasicError>& error) = 0;
    };

    enum class State : u8 { Ready, Running, Halted, Ended };
    /// An attached one follows whatever is run on a machine that the host shows: it does not end with a program, and
    /// leaves what is printed to the screen.
    enum class Tie : u8 { Launched, Attached };
    enum class Grain : u8 { Statement, Line, Instruction };
    enum class ErrorStops : u8 { None, Untrapped, All };

    /// Where the program stands, or stood when an error ended it.
    struct Position {
        StatementPlace place;
        std::vector<OpenBlock> blocks;
    };

    Debuggee(std::shared_ptr<LiveMachine> live, Triggers& triggers, Listener& listener, Tie tie = Tie::Launched);
    Debuggee(const Debuggee&) = delete;
    Debuggee& operator=(const Debuggee&) = delete;
    /// The machine may live on, and is left free to run.
    ~Debuggee();

    [[nodiscard]] Machine& machine() const { return live_.machine(); }
    LiveMachine& live() { return live_; }
    Console& console() { return console_; }
    [[nodiscard]] State state() const { return state_; }
    [[nodiscard]] Position position();
    /// The one that it has halted for.
    [[nodiscard]] const std::optional<BasicError>& error() const { return error_; }

    void start(Launch launch, bool stopOnEntry);
    /// Runs for this much of the machine's time, unless it halts or ends first.
    void run(double seconds);
    void end();

    void pause();
    // These are for a program that has halted.
    void resume();
    void step(Debugger::Step step, Grain grain);
    void stepBack(Grain grain);
    void runBack();

    ErrorStops errorStops = ErrorStops::None;

private:
    struct Goal {
        /// What to call the halt.
        std::string reason;
        int deepestCall = 0;
        Grain grain = Grain::Statement;
        std::optional<int> fromLine;
    };

    std::vector<OpenBlock> blocksAtLastStatement();
    void advance(Cycles until);
    void servePause();
    void serveEnd();
    [[nodiscard]] bool hasReached(const Goal& goal);
    void goOn();
    void pauseMachine();
    void halt(const Halt& why);
    void haltForError(const BasicError& error);
    void leaveHalt();
    void arriveInPast(const Halt& why, bool moved);
    void flush();

    std::shared_ptr<LiveMachine> share_;
    LiveMachine& live_;
    Debugger& debugger_;
    Console console_;
    Triggers& triggers_;
    Listener& listener_;
    Tie tie_;
    State state_ = State::Ready;
    std::optional<Goal> goal_;
    std::string log_;
    std::optional<BasicError> error_;
    /// At the last error that was raised. BASIC forgets its stack as an error ends the program.
    Position failure_;
    /// The user has seen that error, or had no wish to.
    bool failureIsKnown_ = false;
    /// The error that has ended the program.
    std::optional<BasicError> fatal_;
};

}  // namespace polybasic::editor
