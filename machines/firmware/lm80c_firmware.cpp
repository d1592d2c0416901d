#include "machines/firmware/lm80c_firmware.hpp"

#include "core/base/archive.hpp"
#include "core/cpu/z80.hpp"
#include "core/io/keyboard.hpp"
#include "dialects/lm80c/errors.hpp"
#include "dialects/lm80c/firmware/codes.hpp"
#include "dialects/lm80c/firmware/screen_modes.hpp"
#include "dialects/lm80c/memory/call_stack.hpp"
#include "dialects/lm80c/text/tokeniser.hpp"
#include "machines/firmware/rom_engine.hpp"

namespace polybasic {
namespace {

class Lm80cFirmware final : public RomEngine {
    using Field = lm80c::Field;

public:
    explicit Lm80cFirmware(const RomEngineContext& context)
        : RomEngine(context.board),
          cpu_(board().need<Z80>("a Z80", "cpu")),
          video_(board().need<Tms9918>("a TMS9918")),
          keyboard_(board().need<Keyboard>("a keyboard")),
          stopKey_(context.profile.keys.keyNamed("Stop")),
          workspace_(basic::Ram(board()), context.profile.needLanguage().id() == lm80c::version32K.id
                                              ? lm80c::version32K
                                              : lm80c::version64K) {
        const Setting& hooks = context.hooks;
        hooks.allowOnly({"print", "wait_key", "line_reader", "questions", "press_key", "line_entered", "error",
                         "stopped", "prompt", "statement"});
        lineReader_ = hooks["line_reader"].address();
        pressKey_ = hooks["press_key"].address();
        statement_ = hooks["statement"].address();
        for (const Setting& question : hooks["questions"].elements()) questions_.push_back(question.address());

        hook(hooks["print"].address(), [this] { reportPrinted(printedCode(), speaker_); });
        hook(hooks["wait_key"].address(), [this] { serveKeyWait(); });
        hook(hooks["line_entered"].address(), [this] { enter(); });
        hook(hooks["error"].address(), [this] {
            takeOverSpeaking();
            reportError(raisedError());
        });
        for (const char* name : {"stopped", "prompt"}) hook(hooks[name].address(), [this] { takeOverSpeaking(); });
        debugHook(hooks["error"].address(), [this] { observeError(raisedError()); });
        debugHook(statement_,
                  [this] { observeStatement(lm80c::firmwarePlace(workspace_, cpu_.state().hl, frames())); });
    }

    void boot() override {
        RomEngine::boot();
        keysToType_.clear();
        interrupted_.reset();
        speaker_ = Speaker::System;
    }

    void pressBreak() override {
        constexpr double threeScans = 0.06;
        if (!stopKey_) return;
        keyboard_.setKey(*stopKey_, true);
        setTimer(now() + board().scheduler().cyclesIn(threeScans));
    }

    void loadProgram(ByteView program) override { workspace_.loadProgram(program); }
    [[nodiscard]] std::vector<std::string> screenText() const override {
        return lm80c::readScreenText(video_, workspace_);
    }
    [[nodiscard]] bool cutsShort(std::string_view line) const override { return line.size() > lm80c::longestTypedLine; }
    [[nodiscard]] std::vector<OpenBlock> openBlocks() const override {
        return cpu_.programCounter() == statement_ ? lm80c::firmwareBlocks(workspace_, frames())
                                                   : std::vector<OpenBlock>{};
    }

private:
    /// At the start of a statement, one return address lies above the frames.
    [[nodiscard]] u16 frames() const { return low16(cpu_.stackPointer() + 2); }

    /// Where nothing is printed on the screen, CLS loses its code on the way here, and arrives with 0.
    [[nodiscard]] u8 printedCode() const {
        const bool isLostClear = cpu_.state().a == 0 && workspace_[Field::PrintsOnScreen] == 0 &&
                                 workspace_[Field::CharacterToShow] == lm80c::code::clearScreen;
        return isLostClear ? lm80c::code::clearScreen : cpu_.state().a;
    }

    [[nodiscard]] BasicError raisedError() const {
        const int code = low8(cpu_.state().de) / 2 + 1;
        return {code, lm80c::messageOf(code, workspace_.version),
                lm80c::lineNumbered(workspace_.word(Field::LineWord))};
    }

    void takeOverSpeaking() {
        speaker_ = Speaker::System;
        if (waiting() != Waiting::No) lineTaken();
    }

    void enter() {
        speaker_ = Speaker::Program;
        if (waiting() == Waiting::Answer) reportPrinted('\r', speaker_);
        lineTaken();
    }

    void serveKeyWait() {
        Z80Registers& registers = cpu_.state();
        if (interrupted_) {
            registers.hl = *std::exchange(interrupted_, std::nullopt);
            registers.iff1 = registers.iff2 = true;
        }
        const MemoryMap& memory = board().memoryMap();
        const bool wantsLine = memory.peekWord(low16(registers.sp + 2)) == lineReader_;
        const bool wantsOneKey = std::ranges::find(questions_, memory.peekWord(registers.sp)) != questions_.end();
        if (workspace_[Field::QueueCount] != 0) {
            if (wantsOneKey) enter();
            return;
        }
        if (!wantsLine && !wantsOneKey) return;
        if (keysToType_.empty()) {
            const bool atPrompt = wantsLine && !lm80c::lineNumbered(workspace_.word(Field::LineWord));
            const std::optional<std::string> line = askForLine(atPrompt ? Waiting::Command : Waiting::Answer);
            if (!line) return;
            keysToType_ = (*line + '\r').substr(0, wantsOneKey ? 1 : std::string::npos);
        }
        pressNextKey();
    }

    /// Calls the tail of the firmware's key scan, as its interrupt would. That is quicker than the matrix, and can
    /// give the codes that have no key.
    void pressNextKey() {
        Z80Registers& registers = cpu_.state();
        workspace_[Field::LastKey] = workspace_[Field::CharacterToShow] = low8(keysToType_.front());
        keysToType_.erase(0, 1);
        interrupted_ = registers.hl;
        registers.iff1 = registers.iff2 = false;
        cpu_.push(registers.pc);
        registers.pc = pressKey_;
    }

    void onTimer() override { keyboard_.setKey(stopKey_.value_or(0), false); }

    void serialize(Archive& archive) override {
        RomEngine::serialize(archive);
        archive(keysToType_, interrupted_, speaker_);
    }

    Z80& cpu_;
    const Tms9918& video_;
    Keyboard& keyboard_;
    std::optional<unsigned> stopKey_;
    lm80c::Workspace workspace_;
    u16 lineReader_ = 0;
    u16 pressKey_ = 0;
    u16 statement_ = 0;
    std::vector<u16> questions_;

    std::string keysToType_;
    /// HL, while a key is being pressed.
    std::optional<u16> interrupted_;
    Speaker speaker_ = Speaker::System;
};

}  // namespace

std::unique_ptr<Engine> makeLm80cFirmware(const RomEngineContext& context) {
    return std::make_unique<Lm80cFirmware>(context);
}

}  // namespace polybasic
