#include "machines/firmware/cpc_firmware.hpp"

#include <algorithm>

#include "core/base/archive.hpp"
#include "core/cpu/z80.hpp"
#include "core/io/keyboard.hpp"
#include "core/video/cpc_gate_array.hpp"
#include "dialects/locomotive/errors.hpp"
#include "dialects/locomotive/firmware/line_editor.hpp"
#include "dialects/locomotive/firmware/screen_text.hpp"
#include "dialects/locomotive/language.hpp"
#include "dialects/locomotive/memory/memory_reader.hpp"
#include "dialects/locomotive/text/tokeniser.hpp"
#include "dialects/locomotive/text/tokens.hpp"
#include "machines/firmware/cpm_console.hpp"
#include "machines/firmware/rom_engine.hpp"
#include "machines/profile/assembly.hpp"

namespace polybasic {
namespace {

locomotive::Version locomotiveVersionOf(const Profile& profile) {
    const auto* language = dynamic_cast<const locomotive::LocomotiveBasic*>(profile.language);
    if (language == nullptr) refuse("the CPC's firmware needs a Locomotive dialect");
    return language->version();
}

class CpcFirmware final : public RomEngine {
public:
    explicit CpcFirmware(const RomEngineContext& context);

    void boot() override;
    void pressBreak() override;
    void loadProgram(ByteView program) override { locomotive::MemoryReader(map_, version_).install(program); }
    [[nodiscard]] std::vector<std::string> screenText() const override {
        return locomotive::readScreenText(video_, font_, ram_, version_);
    }
    [[nodiscard]] std::vector<OpenBlock> openBlocks() const override;
    [[nodiscard]] OfferedLine offeredLine() const override;
    [[nodiscard]] bool cutsShort(std::string_view line) const override {
        return line.size() > locomotive::longestTypedLine;
    }

private:
    /// The action runs only while the ROM, and not the RAM beneath it, is at the address.
    std::function<void()> inRom(u16 address, std::function<void()> action);
    void hookRom(const Setting& address, std::function<void()> action);
    void debugHookRom(const Setting& address, std::function<void()> action);

    void afterLookingForKey();
    [[nodiscard]] bool editorIsOnStack() const;
    void hookCpm();
    void offerCpmKey();
    void noteStatement();
    [[nodiscard]] std::optional<int> lineNumberAt(u16 pointer) const;
    [[nodiscard]] BasicError presentError() const;
    void onTimer() override;
    void serialize(Archive& archive) override;

    locomotive::Version version_;
    locomotive::SystemVariables at_;
    MemoryMap& map_;
    locomotive::BankedRam ram_;
    Z80& cpu_;
    CpcGateArray& video_;
    Keyboard& keyboard_;
    ByteView rom_;
    ByteView font_;
    unsigned escapeKey_;
    u16 editStart_;
    u16 editEnd_;
    CpmConsole cpm_{cpu_};

    /// BASIC is speaking for itself, from an error message until it is given a command.
    bool atPrompt_ = true;
    bool editing_ = false;
    /// Where the editor keeps its line. Only warnings and the terminal need it, so a state leaves it out.
    std::optional<u16> editBuffer_;
    /// What is left of the line being typed, with its Enter.
    std::string typing_;
    /// Changes of the Esc key still to come.
    u8 escapeSteps_ = 0;
};

CpcFirmware::CpcFirmware(const RomEngineContext& context)
    : RomEngine(context.board),
      version_(locomotiveVersionOf(context.profile)),
      at_(locomotive::systemVariablesOf(version_)),
      map_(context.board.memoryMap()),
      ram_(map_),
      cpu_(context.board.need<Z80>("a Z80")),
      video_(context.board.need<CpcGateArray>("a CPC gate array")),
      keyboard_(context.board.need<Keyboard>("a keyboard")),
      rom_(memoryNamedBy(context.board, context.hooks["memory"]).bytes),
      escapeKey_(context.profile.keys.keyNamed("Esc").value_or(0)),
      editStart_(context.hooks["edit_start"].address()),
      editEnd_(context.hooks["edit_end"].address()) {
    const Setting& hooks = context.hooks;
    hooks.allowOnly({"memory", "font", "print", "edit_start", "edit_end", "key_waits", "prompts", "command",
                     "statement", "error_raised", "error_shown"});
    constexpr i64 fontSize = 2048;
    font_ = rom_.subspan(hooks["font"].integer(0, std::ssize(rom_) - fontSize), fontSize);

    hookRom(hooks["print"], [this] {
        if (editing_ || cpm_.isPassingOn(cpu_.state().a)) return;
        reportPrinted(cpu_.state().a, atPrompt_ ? Speaker::System : Speaker::Program);
    });
    hookRom(hooks["edit_start"], [this] {
        editing_ = true;
        editBuffer_ = cpu_.state().hl;
    });
    hookRom(hooks["edit_end"], [this] {
        editing_ = false;
        typing_.clear();
        lineTaken();
    });
    for (const Setting& wait : hooks["key_waits"].elements()) hookRom(wait, [this] { afterLookingForKey(); });
    for (const Setting& prompt : hooks["prompts"].elements()) {
        hookRom(prompt, [this] {
            atPrompt_ = true;
            editing_ = false;
            cpm_.forget();
        });
    }
    hookRom(hooks["command"], [this] { atPrompt_ = false; });
    hookRom(hooks["error_shown"], [this] {
        atPrompt_ = true;
        reportError(presentError());
    });
    hook(CpmConsole::bdosEntry, [this] {
        if (cpm_.findBios()) hookCpm();
    });
    debugHookRom(hooks["statement"], [this] { noteStatement(); });
    debugHookRom(hooks["error_raised"], [this] { observeError(presentError()); });
}

std::function<void()> CpcFirmware::inRom(u16 address, std::function<void()> action) {
    return [this, address, action = std::move(action)] {
        if (map_.shows(address, rom_)) action();
    };
}

void CpcFirmware::hookRom(const Setting& address, std::function<void()> action) {
    hook(address.address(), inRom(address.address(), std::move(action)));
}

void CpcFirmware::debugHookRom(const Setting& address, std::function<void()> action) {
    debugHook(address.address(), inRom(address.address(), std::move(action)));
}

void CpcFirmware::boot() {
    RomEngine::boot();
    atPrompt_ = true;
    editing_ = false;
    typing_.clear();
    escapeSteps_ = 0;
    cpm_.forget();
}

void CpcFirmware::hookCpm() {
    hook(cpm_.outputEntry(), [this] {
        if (!cpm_.isAt(cpm_.outputEntry())) return;
        const std::optional<u8> code = cpm_.takeOutput();
        // What is printed while a line is typed is its echo.
        if (code && waiting() == Waiting::No) reportPrinted(*code, Speaker::Program);
    });
    hook(cpm_.inputEntry(), [this] {
        if (cpm_.isAt(cpm_.inputEntry())) offerCpmKey();
    });
}

/// CP/M edits its lines itself, so it gets every key of one, and its Enter.
void CpcFirmware::offerCpmKey() {
    if (cpm_.keyboardAnswered()) return lineTaken();
    if (typing_.empty()) {
        const auto line = askForLine(Waiting::Answer);
        if (!line) return cpm_.pollKeyboard();
        typing_ = *line + '\r';
    }
    cpm_.giveKey(low8(typing_[0]));
    typing_.erase(0, 1);
    if (typing_.empty()) lineTaken();
}

/// The firmware's waiting loop has just looked at the keyboard; the carry flag says that A holds a key.
void CpcFirmware::afterLookingForKey() {
    // A snapshot may have been taken inside the editor, whose start was then never seen.
    if (atPrompt_ && !editing_ && editorIsOnStack()) {
        editing_ = true;
        atPrompt_ = !lineNumberAt(at_.currentLine);
    }
    Z80Registers& registers = cpu_.state();
    if ((registers.f & z80::carryFlag) == 0) {
        // The pause between two presses of Esc is not a question.
        if (escapeSteps_ != 0) return;
        if (typing_.empty()) {
            const auto line = askForLine(editing_ && atPrompt_ ? Waiting::Command : Waiting::Answer);
            if (!line) return;
            typing_ = *line + '\r';
        }
        registers.a = low8(typing_[0]);
        registers.f |= z80::carryFlag;
        typing_.erase(0, 1);
    }
    // Outside the editor one key is wanted, and a line's first character answers.
    if (editing_) return;
    typing_.clear();
    if (waiting() != Waiting::No) lineTaken();
}

bool CpcFirmware::editorIsOnStack() const {
    constexpr unsigned stackEnd = 0xC000, deepest = 0x40;
    for (unsigned at = cpu_.state().sp; at < stackEnd && stackEnd - at <= deepest; at += 2) {
        if (const u16 address = ram_.wordAt(low16(at)); address > editStart_ && address <= editEnd_) return true;
    }
    return false;
}

std::optional<int> CpcFirmware::lineNumberAt(u16 pointer) const {
    const u16 address = ram_.wordAt(pointer);
    return address == 0 ? std::nullopt : std::optional<int>(ram_.wordAt(address));
}

BasicError CpcFirmware::presentError() const {
    const u8 code = ram_[at_.errorNumber];
    return {code, std::string(locomotive::messageOf(code, version_)), lineNumberAt(at_.errorLine)};
}

void CpcFirmware::noteStatement() {
    const u16 lineAddress = ram_.wordAt(at_.currentLine);
    const u16 start = lineAddress == 0 ? locomotive::directBuffer : low16(lineAddress + 2);
    const Bytes passed = ram_.read(start, std::min(low16(cpu_.state().hl - start), u16{0x200}));
    StatementPlace place{lineNumberAt(at_.currentLine), locomotive::statementsIn(passed)};
    for (const OpenBlock& block : openBlocks()) place.callDepth += block.kind == "GOSUB" ? 1 : 0;
    observeStatement(place);
}

/// Each entry of BASIC's stack ends with its own size, which also tells its kind.
std::vector<OpenBlock> CpcFirmware::openBlocks() const {
    struct Kind {
        const char* name;
        u8 size;
        u8 linePointer;
    };
    static constexpr std::array<Kind, 4> kinds{{{"GOSUB", 6, 3}, {"WHILE", 7, 0}, {"FOR", 16, 9}, {"FOR", 22, 15}}};
    std::vector<OpenBlock> blocks;
    for (int top = std::min<int>(ram_.wordAt(at_.stackPointer), at_.stackPointer); top > at_.stackBottom;) {
        const auto kind = std::ranges::find(kinds, ram_[top - 1], &Kind::size);
        if (kind == kinds.end()) break;
        top -= kind->size;
        blocks.insert(blocks.begin(), {kind->name, lineNumberAt(low16(top + kind->linePointer))});
    }
    return blocks;
}

OfferedLine CpcFirmware::offeredLine() const {
    if (waiting() != Waiting::Command || !editBuffer_) return {};
    const Bytes buffer = ram_.read(*editBuffer_, locomotive::longestTypedLine);
    return locomotive::offerOf({buffer.begin(), std::ranges::find(buffer, 0)});
}

void CpcFirmware::pressBreak() {
    if (cpm_.found() && waiting() != Waiting::No) {
        typing_ = "\x03";
        return;
    }
    // The first press only pauses a running program.
    escapeSteps_ = waiting() == Waiting::Command ? 2 : 4;
    onTimer();
}

void CpcFirmware::onTimer() {
    if (escapeSteps_ == 0) return;
    keyboard_.setKey(escapeKey_, escapeSteps_ % 2 == 0);
    constexpr double holdSeconds = 0.07;
    if (--escapeSteps_ != 0) setTimer(now() + board().scheduler().cyclesIn(holdSeconds));
}

void CpcFirmware::serialize(Archive& archive) {
    RomEngine::serialize(archive);
    archive(atPrompt_, editing_, typing_, escapeSteps_);
    if (archive.appendedVersion(1) == 0) return cpm_.forget();
    archive(cpm_);
    if (archive.loading() && cpm_.found()) hookCpm();
}

}  // namespace

std::unique_ptr<Engine> makeCpcFirmware(const RomEngineContext& context) {
    return std::make_unique<CpcFirmware>(context);
}

}  // namespace polybasic
