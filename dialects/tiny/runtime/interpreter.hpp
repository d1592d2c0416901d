#pragma once

#include "dialects/tiny/compiler/statements.hpp"
#include "dialects/tiny/firmware/keys.hpp"
#include "dialects/tiny/firmware/line_editor.hpp"
#include "dialects/tiny/runtime/board_hardware.hpp"
#include "dialects/tiny/text/tokeniser.hpp"

namespace polybasic {
class Ps2Keyboard;
}

namespace polybasic::tiny {

/// The native engine: the prompt, the waits and the passing of time around the statements.
class Interpreter final : public Engine, private BoardHardware {
public:
    Interpreter(Board& board, Version version, bool fixBugs);
    ~Interpreter() override;

    void boot() override;
    Stop run(Cycles until) override;
    [[nodiscard]] Waiting waiting() const override { return waiting_; }
    void pressBreak() override { feed_.pressBreak(workspace_); }
    void loadProgram(ByteView program) override { disks().load(program); }
    [[nodiscard]] bool cutsShort(std::string_view text) const override {
        return waiting() == Waiting::Command && keystrokesOf(text).size() > lineSize;
    }
    [[nodiscard]] std::vector<std::string> screenText() const override { return textOf(display_); }
    [[nodiscard]] std::vector<OpenBlock> openBlocks() const override;
    [[nodiscard]] bool inMachineCode() const override { return false; }
    void requestPause() override { stop_ = Stop::Paused; }

private:
    /// What the next step does.
    enum class Phase : u8 { Start, AutoRun, Key, Statement, ObservedStatement, AfterStatement };

    void serialize(Archive& archive) override;
    void printed(u8 code, Speaker speaker) override { reportPrinted(code, speaker); }
    void failed(Error error) override;
    void pause(Cycles duration) override { resumeAt_ = std::max(resumeAt_, clock_.now) + duration; }
    void beep(Cycles halfPeriod, u32 periods) override;
    void missDisk(bool second) override;

    void step();
    void start();
    void beginKeyWait();
    void pollKey();
    void useKey(u8 code, bool byHand);
    bool pausesForObserver();
    void finishStatement();
    void countTime();
    void showCursor();

    Scheduler& clock_;
    Workspace workspace_;
    CellDisplay& display_;
    Ps2Keyboard& keyboard_;
    Version version_;
    Statements statements_;
    LineEditor editor_;
    std::optional<Stop> stop_;

    KeyFeed feed_;
    Phase phase_ = Phase::Start;
    Waiting waiting_ = Waiting::No;
    bool askedForLine_ = false;
    bool errorReported_ = false;
    /// No step is taken before this time.
    Cycles resumeAt_ = 0;
    Cycles beepHalfPeriod_ = 0;
    u32 beepEdgesLeft_ = 0;
    /// The video lines that the TIME counter has been given so far.
    i64 countedLines_ = 0;
};

}  // namespace polybasic::tiny
