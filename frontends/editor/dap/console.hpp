#pragma once

#include "machines/live/live_machine.hpp"
#include "machines/session/key_player.hpp"
#include "machines/sound_mixer.hpp"

namespace polybasic::editor {

/// What goes into and out of a program that is being debugged: printed text, answers, a key script and sound.
class Console final : private EngineListener {
public:
    explicit Console(LiveMachine& live);
    Console(const Console&) = delete;
    Console& operator=(const Console&) = delete;
    ~Console() override { live_.setFollower(nullptr); }

    /// Throws an InputError if the script does not suit the machine.
    void play(const KeyScript& script, KeyPlayer::Photographer photographer);
    /// Until then, the commands that start the program are being typed. Their last Enter does this by itself.
    void start();
    [[nodiscard]] bool started() const { return started_; }

    /// Runs the machine for so long, or until the script's next key.
    void advance(double seconds);
    /// Queues a line for INPUT. Throws an InputError if the machine lacks one of its characters.
    void answer(std::string_view text);
    /// Whether the program asks for a line, and nothing is on its way to it.
    [[nodiscard]] bool starves() const;
    [[nodiscard]] bool isAnswering() const { return answering_; }
    [[nodiscard]] bool scriptHasStopped() const { return player_ && player_->stopped(); }
    /// The program has ended. Gives a warning if the script was still waiting for something.
    std::optional<std::string> windUp();
    /// Takes the machine to another time.
    void travel(const std::function<void()>& action);
    /// Runs an action that replays the past, and leaves the present as it was.
    void revisit(const std::function<void()>& action);

    /// In UTF-8, since the last call.
    std::string takeText() { return std::exchange(text_, {}); }
    /// Left and right samples in turn, since the last call. The first call starts to listen.
    std::vector<i16> takeSound();

private:
    void printed(u8 code, Speaker speaker) override;
    void stoppedOnError(const BasicError& /*error*/) override {}
    void lineEntered() override;

    LiveMachine& live_;
    Machine& machine_;
    std::unique_ptr<Transcriber> transcriber_;
    std::unique_ptr<KeyPlayer> player_;
    std::unique_ptr<SoundMixer> mixer_;
    std::string text_;
    std::vector<i16> sound_;
    /// Each waits for its own INPUT, so that none is left over to be taken for a command.
    std::deque<std::string> answers_;
    bool answering_ = false;
    bool started_ = false;
};

}  // namespace polybasic::editor
