#include "machines/firmware/tiny_firmware.hpp"

#include <utility>

#include "core/base/archive.hpp"
#include "core/cpu/rv32ec.hpp"
#include "dialects/tiny/errors.hpp"
#include "dialects/tiny/firmware/keys.hpp"
#include "dialects/tiny/firmware/screen.hpp"
#include "dialects/tiny/keywords.hpp"
#include "dialects/tiny/memory/memory_reader.hpp"
#include "dialects/tiny/text/tokeniser.hpp"
#include "machines/firmware/rom_engine.hpp"

namespace polybasic {
namespace {

class TinyFirmware final : public RomEngine {
public:
    TinyFirmware(Board& hardware, const Setting& hooks)
        : RomEngine(hardware),
          cpu_(hardware.need<Rv32ec>("an RV32EC processor", "cpu")),
          display_(hardware.need<CellDisplay>("a cell display")),
          workspace_(hardware.memory("ram")),
          disks_(hardware),
          promptReturn_(hooks["prompt_return"].address()),
          inputReturn_(hooks["input_return"].address()) {
        hooks.allowOnly({"font", "print", "key_wait", "key_poll", "key_read", "key_taken", "prompt_return",
                         "input_return", "line_entered", "statements", "error", "error_end", "ready"});
        takeFont(hooks["font"].address());
        hook(hooks["print"].address(), [this] { print(); });
        hook(hooks["key_wait"].address(), [this] { beginKeyWait(); });
        hook(hooks["key_poll"].address(), [this] { pollKey(); });
        hook(hooks["key_read"].address(), [this] { restoreModifiers(); });
        hook(hooks["key_taken"].address(), [this] { endKeyWait(); });
        hook(hooks["line_entered"].address(), [this] { enterLine(); });
        hook(hooks["error"].address(), [this] { beginError(); });
        hook(hooks["error_end"].address(), [this] { voice_ = Voice::Program; });
        hook(hooks["ready"].address(), [this] { voice_ = Voice::System; });
        int index = 0;
        for (const Setting& call : hooks["statements"].elements()) {
            debugHook(call.address(), [this, index] { beginStatement(index); });
            ++index;
        }
    }

    void boot() override {
        RomEngine::boot();
        feed_.clear();
        voice_ = Voice::System;
        realModifiers_.reset();
        errorReported_ = hasWaited_ = startsByItself_ = false;
    }

    void pressBreak() override { feed_.pressBreak(workspace_); }
    void loadProgram(ByteView program) override { disks_.load(program); }
    [[nodiscard]] bool cutsShort(std::string_view text) const override {
        return waiting() == Waiting::Command && tiny::keystrokesOf(text).size() > tiny::lineSize;
    }
    [[nodiscard]] std::vector<std::string> screenText() const override { return tiny::textOf(display_); }
    [[nodiscard]] std::vector<OpenBlock> openBlocks() const override { return tiny::openCalls(workspace_); }

private:
    using Workspace = tiny::Workspace;
    /// Whose the next printed code is. An answer's echo is one code, and the program's output follows it.
    enum class Voice : u8 { System, Program, PromptEcho, AnswerEcho };

    /// The firmware keeps one row of every glyph together.
    void takeFont(u32 address) {
        CellDisplay::Glyphs glyphs;
        for (u32 index = 0; index < glyphs.size(); ++index)
            glyphs[index] = cpu_.peek(address + index % 8 * CellDisplay::glyphCount + index / 8);
        display_.setGlyphs(glyphs);
    }

    void print() {
        const u8 code = low8(cpu_.registerValue(Rv32ec::A0));
        if (voice_ == Voice::System) reportPrinted(code, Speaker::System);
        if (voice_ == Voice::Program) reportPrinted(code, Speaker::Program);
        if (voice_ == Voice::AnswerEcho) voice_ = Voice::Program;
    }

    void beginKeyWait() {
        const u32 caller = cpu_.registerValue(Rv32ec::Ra);
        voice_ = caller == promptReturn_  ? Voice::PromptEcho
                 : caller == inputReturn_ ? Voice::AnswerEcho
                                          : Voice::Program;
        // A program that starts by itself has its Enter pending before the first wait.
        startsByItself_ = !hasWaited_ && workspace_[Workspace::Position] != 0;
        hasWaited_ = true;
        display_.holdCell(workspace_.cursor());
    }

    /// Queued keys go straight to where the keyboard's interrupt would leave them.
    void pollKey() {
        if (startsByItself_) return;
        const Waiting kind = voice_ == Voice::PromptEcho ? Waiting::Command : Waiting::Answer;
        feed_.serve(kind);
        if (feed_.empty()) {
            if (const auto line = askForLine(kind)) feed_.add(*line);
        }
        if (feed_.empty()) return;
        const tiny::HeldKey held = tiny::keyFor(feed_.press(workspace_)).value_or(tiny::HeldKey{});
        workspace_[Workspace::PendingKey] = held.key;
        const u8 before = std::exchange(workspace_[Workspace::Modifiers], held.modifiers);
        if (!realModifiers_) realModifiers_ = before;
    }

    void endKeyWait() {
        display_.releaseCell();
        if (voice_ != Voice::PromptEcho) lineTaken();
    }

    void restoreModifiers() {
        if (realModifiers_) workspace_[Workspace::Modifiers] = *realModifiers_;
        realModifiers_.reset();
    }

    void enterLine() {
        voice_ = Voice::Program;
        errorReported_ = false;
        lineTaken();
    }

    void beginStatement(int index) {
        if (workspace_[Workspace::LineBuffer + workspace_[Workspace::Position]] == tiny::endOfLine) return;
        observeStatement({workspace_.programLine(), index, workspace_.callDepth()});
    }

    void beginError() {
        voice_ = Voice::System;
        BasicError error{.line = workspace_.programLine()};
        for (u32 address = cpu_.registerValue(Rv32ec::A0);
             cpu_.peek(address) != 0 && error.message.size() < tiny::lineSize; ++address) {
            error.message += static_cast<char>(cpu_.peek(address));
        }
        const auto* known = std::ranges::find(tiny::errorMessages, error.message);
        if (known != tiny::errorMessages.end()) error.code = static_cast<int>(known - tiny::errorMessages.begin() + 1);
        observeError(error);
        // Further errors of a line follow from its first.
        if (!std::exchange(errorReported_, true)) reportError(error);
    }

    void serialize(Archive& archive) override {
        RomEngine::serialize(archive);
        archive(feed_, voice_, realModifiers_, errorReported_, hasWaited_, startsByItself_);
    }

    Rv32ec& cpu_;
    CellDisplay& display_;
    Workspace workspace_;
    tiny::Disks disks_;
    u32 promptReturn_;
    u32 inputReturn_;

    tiny::KeyFeed feed_;
    Voice voice_ = Voice::System;
    /// The keyboard's own Shift and Ctrl, while a queued key has replaced them.
    std::optional<u8> realModifiers_;
    bool errorReported_ = false;
    bool hasWaited_ = false;
    bool startsByItself_ = false;
};

}  // namespace

std::unique_ptr<Engine> makeTinyFirmware(const RomEngineContext& context) {
    return std::make_unique<TinyFirmware>(context.board, context.hooks);
}

}  // namespace polybasic
