#include "dialects/tiny/firmware/keys.hpp"

#include <utility>

#include "core/base/archive.hpp"
#include "core/io/ps2_keyboard.hpp"
#include "dialects/tiny/text/tokeniser.hpp"

namespace polybasic::tiny {
namespace {

enum Modifier : u8 { Control = 0x01, LeftShift = 0x02, RightShift = 0x04, Releasing = 0x08 };

// By scan code, 16 to a row. A backquote marks a key that gives nothing.
constexpr std::string_view plainKeys =
    "`````````````\t``"
    "`````q1```zsaw2`"
    "`cxde43`` vftr5`"
    "`nbhgy6```mju78`"
    "`,kio09``./l;p-`"
    "``'`[=````\n]`\\``"
    "``````\b``1`47```"
    "0.2568```+3-*9``";
constexpr std::string_view shiftedKeys =
    "`````````````\t``"
    "`````Q!```ZSAW@`"
    "`CXDE$#`` VFTR%`"
    "`NBHGY^```MJU&*`"
    "`<KIO)(``>?L:P_`"
    "``\"`{+````\n}`|``"
    "``````\b``1`47```"
    "0.2568```+3-*9``";
static_assert(plainKeys.size() == 128 && shiftedKeys.size() == 128);

/// The key that gives each keyword with Ctrl.
constexpr std::string_view keywordKeys = "putgilhyxkrnvwc,sfdmzeaboqj.";
static_assert(keywordKeys.size() == keywordCount);

constexpr u8 reversed(std::size_t byte) {
    unsigned result = 0;
    for (unsigned index = 0; index < 8; ++index) result = result << 1 | (bit(byte, index) ? 1 : 0);
    return low8(result);
}

u8 modifierOf(u8 scanCode) {
    switch (scanCode) {
    case 0x14: return Control;
    case 0x12: return LeftShift;
    case 0x59: return RightShift;
    default: return 0;
    }
}

}  // namespace

u8 codeOfKey(HeldKey held) {
    const u8 scanCode = reversed(held.key);
    if (scanCode >= plainKeys.size()) return 0;
    const char character = ((held.modifiers & (LeftShift | RightShift)) != 0 ? shiftedKeys : plainKeys)[scanCode];
    const std::size_t keyword = (held.modifiers & Control) != 0 ? keywordKeys.find(character) : std::string_view::npos;
    if (keyword != std::string_view::npos) return low8(codeOf(Token::Print) + keyword);
    return character == '`' ? 0 : low8(character);
}

std::optional<HeldKey> keyFor(u8 code) {
    if (isKeyword(code)) return HeldKey{reversed(plainKeys.find(keywordKeys[code - codeOf(Token::Print)])), Control};
    if (code == '`') return std::nullopt;
    const auto character = static_cast<char>(code);
    if (const auto found = plainKeys.find(character); found != std::string_view::npos) return HeldKey{reversed(found)};
    if (const auto found = shiftedKeys.find(character); found != std::string_view::npos)
        return HeldKey{reversed(found), LeftShift};
    return std::nullopt;
}

void receiveScanCode(Workspace workspace, u8 scanCode) {
    u8& modifiers = workspace[Workspace::Modifiers];
    const u8 modifier = modifierOf(scanCode);
    if (scanCode == Ps2Keyboard::releasePrefix) {
        modifiers |= Releasing;
    } else if ((modifiers & Releasing) != 0) {
        modifiers &= low8(~(Releasing | modifier));
    } else if (modifier != 0) {
        modifiers |= modifier;
    } else {
        workspace[Workspace::PendingKey] = reversed(scanCode);
    }
    const HeldKey unshifted{workspace[Workspace::PendingKey], low8(modifiers & Control)};
    if (codeOfKey(unshifted) == codeOf(Token::End)) workspace.setRunning(false);
}

u8 takeKey(Workspace workspace) {
    const u8 key = std::exchange(workspace[Workspace::PendingKey], u8{0});
    return key == 0 ? 0 : codeOfKey({key, workspace[Workspace::Modifiers]});
}

void KeyFeed::add(std::string_view line) {
    for (const Keystroke& key : keystrokesOf(line)) keys_.push_back(key.code);
    keys_.push_back('\n');
}

void KeyFeed::pressBreak(Workspace workspace) {
    workspace.setRunning(false);
    breaking_ = true;
}

void KeyFeed::serve(Waiting kind) {
    if (kind == Waiting::Command) breaking_ = false;
    if (breaking_) keys_ = {codeOf(Token::End)};
}

u8 KeyFeed::press(Workspace workspace) {
    const u8 code = keys_.front();
    keys_.pop_front();
    if (code == codeOf(Token::End)) workspace.setRunning(false);
    return code;
}

void KeyFeed::serialize(Archive& archive) { archive(keys_, breaking_); }

}  // namespace polybasic::tiny
