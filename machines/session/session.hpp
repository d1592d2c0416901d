#pragma once

#include "machines/files/user_file.hpp"
#include "machines/machine.hpp"
#include "machines/session/key_player.hpp"

namespace polybasic {

struct Picture;

/// How a session ended.
struct Outcome {
    enum class End : u8 { Finished, Error, InputEnded, TimeLimit, Interrupted };

    End end = End::Finished;
    /// The last error that stopped a program or a command.
    std::optional<BasicError> error;
    /// For a program, from its start; for a conversation, from the first prompt.
    double machineSeconds = 0;
    /// Set if that error is the native engine's own.
    std::optional<Fault> fault{};
};

/// As reports spell it, such as "input-ended".
std::string_view nameOf(Outcome::End end);

/// The outside world of a session.
class SessionHost {
public:
    struct Input {
        enum class State : u8 { Line, NotYet, Ended };
        State state = State::Ended;
        /// In the machine's codes.
        std::string line;
    };

    virtual ~SessionHost() = default;

    /// While the answer is `NotYet`, the machine idles and asks again.
    virtual Input nextLine() = 0;
    /// Asked instead while a key script has more to do, which waiting for a line would hold up.
    virtual Input nextLineIfReady() { return nextLine(); }
    /// UTF-8, with no control character but the newline.
    virtual void write(std::string_view text) = 0;
    /// The program's start, or a conversation's first prompt, has come.
    virtual void started() {}
    /// The engine had to give up on a command; the conversation goes on.
    virtual void faulted(const std::string& /*message*/) {}
    /// A key script asks for this picture to be kept.
    virtual void screenshot(const std::string& /*path*/, const Picture& /*picture*/) {}
    virtual void warn(const std::string& /*message*/) {}
    /// Called after each slice of machine time. Returning false ends the session.
    virtual bool goOn() { return true; }
};

/// Drives a machine line by line, without a window.
class Session final : private EngineListener {
public:
    struct Options {
        /// The longest that the machine may run without asking for a line.
        std::optional<double> timeLimit;
        double sliceSeconds = 1;
        /// Draws the last frames before the time limit, so that effects within a frame show in the final picture.
        bool drawsLastFrames = false;
        /// Played from the program's start. In a conversation that is a RUN, a command that does not end, or the first
        /// prompt for which the host has no line. The constructor throws an InputError if it does not suit the machine.
        const KeyScript* keys = nullptr;
    };

    Session(Machine& machine, SessionHost& host, Options options);
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;
    ~Session() override;

    /// Runs a program to its end. The host gets only what the program prints, and gives the answers to INPUT.
    Outcome run(const Launch& launch);
    /// Types the host's lines until they end. The host gets all that the machine prints.
    Outcome converse();

private:
    void typeLine(std::string codes);
    /// Runs until the machine wants a line, and gives nothing; or until the session must end, and gives the reason.
    std::optional<Outcome::End> advance(double allowance = 0);
    std::optional<Outcome::End> typeHostLine();
    std::optional<Outcome::End> reachPrompt();
    std::optional<Outcome::End> launchProgram(const Launch& launch);
    /// Runs until that time at the latest, and then sees to the host and the key script.
    std::optional<Outcome::End> runSlice(Cycles until);
    [[nodiscard]] bool scriptHasMoreToDo(Cycles idleSince) const;
    void startScript();
    void start();
    Outcome finish(Outcome::End end);

    void printed(u8 code, Speaker speaker) override;
    void stoppedOnError(const BasicError& error) override {
        error_ = error;
        fault_.reset();
    }
    void lineEntered() override;

    Machine& machine_;
    Engine& engine_;
    SessionHost& host_;
    Options options_;
    std::unique_ptr<Transcriber> transcriber_;
    std::string text_;
    std::optional<BasicError> error_;
    std::optional<Fault> fault_;
    std::optional<KeyPlayer> player_;
    Stop lastStop_ = Stop::Deadline;
    Cycles startedAt_ = 0;
    Cycles lineEnteredAt_ = 0;
    std::size_t keysTyped_ = 0;
    bool conversing_ = false;
    bool listening_ = false;
    bool startsAtNextLine_ = false;
    bool scriptStartsAtNextLine_ = false;
};

}  // namespace polybasic
