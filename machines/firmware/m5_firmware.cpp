#include "machines/firmware/m5_firmware.hpp"

#include "core/base/archive.hpp"
#include "core/base/text.hpp"
#include "core/cpu/z80.hpp"
#include "core/io/keyboard.hpp"
#include "core/io/sord_tape_deck.hpp"
#include "dialects/basic_f/errors.hpp"
#include "dialects/basic_f/firmware/screen_text.hpp"
#include "dialects/basic_f/memory/key_buffer.hpp"
#include "dialects/basic_f/memory/loop_stack.hpp"
#include "dialects/basic_f/text/program.hpp"
#include "machines/firmware/rom_engine.hpp"

namespace polybasic {
namespace {

namespace m5_routine {

// The monitor.
constexpr u16 editorEnter = 0x06D9;
constexpr u16 waitForKey = 0x0759;
constexpr u16 inputEnd = 0x080B;
constexpr u16 printCharacter = 0x1088;

// BASIC-F.
constexpr u16 prompt = 0x20CD;
constexpr u16 statement = 0x273D;
constexpr u16 trace = 0x28BE;
constexpr u16 afterTrace = 0x2854;
constexpr u16 raiseError = 0x308E;
constexpr u16 showError = 0x30C5;
constexpr u16 tapeStatement = 0x4614;
constexpr u16 consoleStatement = 0x5025;
constexpr u16 callStatement = 0x56B8;
constexpr u16 writeMessage = 0x5D43;
constexpr u16 writePrompt = 0x5D55;
constexpr u16 writeChannel = 0x5D65;
constexpr u16 readLine = 0x5D6A;
constexpr u16 searchTape = 0x6A10;

}  // namespace m5_routine

class M5Firmware final : public RomEngine {
public:
    explicit M5Firmware(const RomEngineContext& context)
        : RomEngine(context.board),
          cpu_(board().need<Z80>("a Z80", "cpu")),
          video_(board().need<Tms9918>("a TMS9918")),
          keyboard_(board().need<Keyboard>("a keyboard")),
          workspace_(board()),
          keys_(context.profile.keys),
          hasBasic_(!context.otherCartridge) {
        hook(m5_routine::waitForKey, [this] { offerKey(); });
        hook(m5_routine::editorEnter, [this] { endLine(); });
        hook(m5_routine::inputEnd, [this] { endLine(); });
        hook(m5_routine::printCharacter, [this] {
            if (!readingLine_ && waiting() == Waiting::No)
                hasBasic_ ? reportPrinted(cpu_.state().a, speaker_) : printForCartridge(cpu_.state().a);
        });
        if (hasBasic_) hookBasic();
    }

    void boot() override {
        RomEngine::boot();
        typing_.clear();
        lineKind_ = Waiting::Command;
        speaker_ = hasBasic_ ? Speaker::System : Speaker::Program;
        readingLine_ = tracing_ = false;
        breakStep_ = 0;
    }

    void pressBreak() override {
        if (breakStep_ == 0 && waiting() != Waiting::Command) setTimer(now());
    }

    void loadProgram(ByteView program) override {
        if (!hasBasic_) refuse("a program can be loaded only into BASIC-F, not into another cartridge");
        workspace_.loadProgram(program);
    }

    [[nodiscard]] std::vector<std::string> screenText() const override {
        return basic_f::screenText(video_, workspace_);
    }

    [[nodiscard]] std::vector<OpenBlock> openBlocks() const override {
        return hasBasic_ ? basic_f::openBlocksAt(workspace_, cpu_.state().iy) : std::vector<OpenBlock>();
    }

private:
    void hookBasic() {
        hook(m5_routine::readLine, [this] {
            lineKind_ = cpu_.state().a == 0 ? Waiting::Command : Waiting::Answer;
            readingLine_ = true;
        });
        hook(m5_routine::writeMessage, [this] { speak(tracing_ ? Speaker::Program : Speaker::System); });
        hook(m5_routine::tapeStatement, [this] { searchTape(); });
        hook(m5_routine::searchTape, [this] { searchTape(); });
        for (const u16 address : {m5_routine::writePrompt, m5_routine::writeChannel, m5_routine::consoleStatement,
                                  m5_routine::callStatement}) {
            hook(address, [this] { speak(Speaker::Program); });
        }
        hook(m5_routine::trace, [this] { tracing_ = true; });
        hook(m5_routine::afterTrace, [this] { tracing_ = false; });
        hook(m5_routine::prompt, [this] {
            abandonLine();
            reachedPrompt_ = true;
        });
        hook(m5_routine::raiseError, [this] { abandonLine(); });
        hook(m5_routine::showError, [this] { reportError(errorWithCode(low8(cpu_.state().de))); });
        debugHook(m5_routine::raiseError, [this] { observeError(errorWithCode(cpu_.state().a)); });
        debugHook(m5_routine::statement, [this] {
            if (const auto place = basic_f::placeBefore(workspace_, workspace_.word(basic_f::at::nextStatement))) {
                observeStatement({place->line, place->index, basic_f::callDepthAt(workspace_, cpu_.state().iy)});
            }
        });
    }

    [[nodiscard]] BasicError errorWithCode(u8 code) const {
        return basic_f::errorReport(code, workspace_.word(basic_f::at::lineNumber));
    }

    /// There are no hooks into another cartridge, but Sord's other BASICs say when a program has ended, and how.
    void printForCartridge(u8 code) {
        constexpr std::size_t longestMessage = 32;
        reportPrinted(code, speaker_);
        if (code >= ' ') {
            if (row_.size() < longestMessage) row_ += static_cast<char>(code);
            return;
        }
        const std::string row = std::exchange(row_, {});
        if (row == "Ready") lineKind_ = Waiting::Command;
        std::vector<std::string_view> words = split(row, ' ');
        std::erase(words, "");
        if (words.size() != 4 || words[0] != "Err" || words[2] != "in") return;
        const auto number = parseInteger(words[1]);
        const auto line = parseInteger(words[3]);
        if (!number || !line) return;
        reportError({static_cast<int>(*number), fmt::format("Err {}", *number),
                     *line == 0 ? std::nullopt : std::optional(static_cast<int>(*line))});
    }

    void speak(Speaker speaker) {
        speaker_ = speaker;
        readingLine_ = false;
    }

    void searchTape() {
        speak(Speaker::System);
        if (auto* deck = board().find<SordTapeDeck>()) deck->rewind();
    }

    void offerKey() {
        basic_f::KeyBuffer buffer(workspace_);
        if (!buffer.empty()) return;
        if (typing_.empty()) {
            const std::optional<std::string> line = askForLine(lineKind_);
            if (!line) return;
            typing_ = *line + '\r';
            const std::string command = lowerCased(trimmed(*line));
            if (!hasBasic_ && (command.starts_with("run") || command.starts_with("chain"))) lineKind_ = Waiting::Answer;
        }
        buffer.put({low8(typing_.front())});
        typing_.erase(0, 1);
    }

    /// The line is over without its Enter, by a time-out, a reset or its length.
    void abandonLine() {
        typing_.clear();
        if (waiting() != Waiting::No) lineTaken();
    }

    /// The new line that follows is still echo, so `readingLine_` lasts until the next speaker.
    void endLine() {
        typing_.clear();
        lineTaken();
    }

    /// CTRL+RESET stops a program only between statements, so one that is waiting gets SHIFT+RESET afterwards.
    void onTimer() override {
        constexpr double holdSeconds = 0.06;
        constexpr double patienceSeconds = 0.5;
        enum Step : u8 { PressStop, ReleaseStop, PressAbort, ReleaseAbort, Done };
        if (breakStep_ == PressStop) reachedPrompt_ = false;
        if (breakStep_ >= Done || (breakStep_ == PressAbort && reachedPrompt_)) {
            breakStep_ = 0;
            return;
        }
        for (const char* name : {breakStep_ < PressAbort ? "Ctrl" : "Shift", "Reset"}) {
            if (const auto key = keys_.keyNamed(name)) keyboard_.setKey(*key, breakStep_ % 2 == 0);
        }
        setTimer(now() + board().scheduler().cyclesIn(breakStep_++ == ReleaseStop ? patienceSeconds : holdSeconds));
    }

    void serialize(Archive& archive) override {
        RomEngine::serialize(archive);
        archive(typing_, lineKind_, speaker_, readingLine_, tracing_, breakStep_, reachedPrompt_);
        archive.require(lineKind_ == Waiting::Command || lineKind_ == Waiting::Answer);
    }

    Z80& cpu_;
    Tms9918& video_;
    Keyboard& keyboard_;
    basic_f::Workspace workspace_;
    KeyLayout keys_;
    bool hasBasic_;

    std::string typing_;
    /// What another cartridge has printed of its present row. A state leaves it out.
    std::string row_;
    Waiting lineKind_ = Waiting::Command;
    Speaker speaker_ = Speaker::System;
    bool readingLine_ = false;
    bool tracing_ = false;
    u8 breakStep_ = 0;
    bool reachedPrompt_ = false;
};

}  // namespace

std::unique_ptr<Engine> makeM5Firmware(const RomEngineContext& context) {
    return std::make_unique<M5Firmware>(context);
}

}  // namespace polybasic
