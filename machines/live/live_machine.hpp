#pragma once

#include "machines/debug/debugger.hpp"
#include "machines/files/user_file.hpp"
#include "machines/live/typist.hpp"

namespace polybasic {

/// A machine that a person is using: it takes keys, pasted text and programs at any moment, and runs under a debugger.
class LiveMachine final : private EngineListener {
public:
    explicit LiveMachine(std::unique_ptr<Machine> machine);
    LiveMachine(const LiveMachine&) = delete;
    LiveMachine& operator=(const LiveMachine&) = delete;
    ~LiveMachine() override;

    [[nodiscard]] Machine& machine() const { return *machine_; }
    Debugger& debugger() { return debugger_; }
    Typist& typist() { return typist_; }
    /// It is told of all that is printed and entered, but not again when the past is replayed. May be null.
    void setFollower(EngineListener* follower) { follower_ = follower; }

    /// Runs for this much of the machine's time, unless the debugger pauses it.
    /// Throws an InputError if a program that was to be launched cannot be.
    void advance(double seconds);
    /// Whether it is only working off typing or a launch, which nobody wants to watch at the machine's own pace.
    [[nodiscard]] bool inHurry() const;

    /// Whether it waits for a command, and nothing is on its way to it.
    [[nodiscard]] bool atPrompt() const;

    /// Whether the program in memory can be taken for whole: the machine has started, and is not storing a line.
    [[nodiscard]] bool programIsSettled() const;

    /// Types UTF-8 text; of several lines, the last is entered too. Throws an InputError, and types nothing, if the
    /// machine lacks one of its characters.
    void paste(std::string_view text);
    /// Breaks off whatever is running, then loads the program and types the commands.
    void launch(Launch launch, bool stopAtFirstStatement = false);
    [[nodiscard]] bool launching() const { return launch_.has_value(); }
    /// Records the keys as a key script, from the moment at which the program that is being launched is started.
    /// A reset, another launch or a journey in time ends what is recorded.
    void recordKeys();
    [[nodiscard]] bool recordsKeys() const { return keyScript_.has_value(); }
    /// Ends the recording, and gives its script.
    std::string takeKeyScript();
    void pressBreak();
    void restart();

    /// Runs an action that takes the machine to another time, such as a rewind. Its keys are let go as it resumes.
    void travel(const std::function<void()>& action);
    /// Runs an action that replays the past and comes back to the present, which it leaves as it was.
    void revisit(const std::function<void()>& action);
    /// Grows with every `travel`.
    [[nodiscard]] u64 travels() const { return travels_; }
    /// Replaces the whole machine with a snapshot. Throws an InputError, and changes nothing.
    void loadSnapshot(const UserFile& file);
    /// While true, what the machine prints has been printed before.
    [[nodiscard]] bool travelling() const { return travelling_; }

    /// The error that stopped the last program or command.
    [[nodiscard]] const std::optional<BasicError>& error() const { return error_; }
    /// What the program has printed since its launch, as UTF-8; of a long output, the start.
    [[nodiscard]] const std::string& output() const { return output_; }
    /// While the debugger traces, the same without what INPUT has printed, which every dialect words in its own way.
    [[nodiscard]] std::string results() const;

private:
    void printed(u8 code, Speaker speaker) override;
    void stoppedOnError(const BasicError& error) override;
    void lineEntered() override;
    void awaitStart();
    void clearOutput();
    void endKeyRecording();
    [[nodiscard]] bool statementHasPrinted() const;
    void serveLaunch();
    void typeLine(std::string codes);
    [[nodiscard]] bool typesLines() const;

    std::unique_ptr<Machine> machine_;
    Engine& engine_;
    Debugger debugger_;
    Typist typist_;
    EngineListener* follower_ = nullptr;
    std::unique_ptr<Transcriber> transcriber_;
    std::string output_;
    std::string results_;
    /// The statement that printed last, by the debugger's count, and where its part of the results starts.
    u64 printingStatement_ = 0;
    std::size_t statementStart_ = 0;
    /// The statement that has last been given an answer.
    std::optional<u64> askingStatement_;
    u64 travels_ = 0;
    std::optional<KeyRecorder> keyRecorder_;
    std::optional<std::string> keyScript_;
    bool recordingAwaitsRun_ = false;
    std::optional<BasicError> error_;

    std::optional<Launch> launch_;
    /// Held back while the old program is being broken off.
    bool stopAtFirstStatement_ = false;
    int breaksPressed_ = 0;
    Cycles nextBreakAt_ = 0;
    Cycles lineEnteredAt_ = 0;
    /// An engine takes a queued line some time before it has typed it. Until this time, its Enter is awaited.
    Cycles enterAwaitedUntil_ = 0;
    /// Keys that are pressed as the machine starts wait for it, instead of being lost or changing how it starts.
    Cycles keysHeldUntil_ = 0;
    bool travelling_ = false;
    bool keysStale_ = false;
};

}  // namespace polybasic
