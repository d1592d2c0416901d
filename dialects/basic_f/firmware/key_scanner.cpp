#include "dialects/basic_f/firmware/key_scanner.hpp"

#include <array>

#include "core/base/text.hpp"
#include "dialects/basic_f/firmware/console.hpp"

namespace polybasic::basic_f {
namespace {

enum ModifierKey : u8 { ControlKey = 0x01, FunctionKey = 0x02, ShiftKeys = 0x0C };
enum KeyboardModes : u8 { LowerCaseMode, CapitalsMode, GraphicsMode };

constexpr u8 spaceKey = 7;
constexpr u8 lastKey = 56;
constexpr unsigned resetKey = 64;
constexpr u8 releaseFrames = 5;

/// From the space bar on. A 1 stands where a key types nothing.
constexpr std::string_view plainKeys = " \r12345678qwertyuiasdfghjkzxcvbnm,90-^./_\\op@[l;:]";
constexpr std::string_view shiftedKeys = " \r!\"#$%&'(QWERTYUIASDFGHJKZXCVBNM<)\1=~>?\x7F|OP`{L+*}";
/// The keys of the symbols from 80 on, and with SHIFT from E0 on.
constexpr std::string_view graphicsKeys = "l/op_xwrfdasqzectyuighjkvmbn@:[]";

u8 controlCodeOf(char plain) {
    switch (plain) {
    case '@': return CursorUp;
    case ':': return CursorRight;
    case ';': return CursorLeft;
    case '/': return CursorDown;
    case '\\': return Delete;
    default: return low8(toUpper(plain) & ~0x40);
    }
}

}  // namespace

void KeyScanner::boot() {
    constexpr u8 delayFrames = 30;
    constexpr u8 periodFrames = 4;
    ram_[at::keyFlags] = Clicks | TypesAhead;
    ram_[at::releaseCount] = releaseFrames;
    ram_[at::repeatDelay] = ram_[at::delayCount] = delayFrames;
    ram_[at::repeatPeriod] = periodFrames;
    ram_[at::repeatCount] = 1;
    ram_.setWord(at::keyBufferAddress, at::keyBuffer);
    ram_[at::keyIndexMask] = 0x3F;
}

char KeyScanner::modeLetter() const { return "LCGG"[ram_[at::keyFlags] & KeyboardMode]; }

u8 KeyScanner::modifiersDown() const { return keys_.pressedIn(0) & (ControlKey | FunctionKey | ShiftKeys); }

u8 KeyScanner::highestKeyDown() const {
    for (u8 key = lastKey; key >= spaceKey; --key) {
        if (keys_.isDown(key - 1U)) return key;
    }
    return 0;
}

bool KeyScanner::scan() {
    u8& held = ram_[at::heldKey];
    ram_[at::keyModifiers] = modifiersDown();
    if (held != 0 && keys_.isDown(held - 1U)) {
        ram_[at::releaseCount] = releaseFrames;
        return repeats() && type(held);
    }
    const u8 key = highestKeyDown();
    if (key == 0 && held == 0) return false;
    // A key counts as held, and goes on repeating, for a few frames after its release.
    if (key == 0 && --ram_[at::releaseCount] != 0) return repeats() && type(held);
    held = ram_[at::lastKey] = key;
    ram_[at::releaseCount] = releaseFrames;
    ram_[at::delayCount] = ram_[at::repeatDelay];
    ram_[at::repeatCount] = 1;
    return type(key);
}

bool KeyScanner::repeats() {
    if (ram_[at::delayCount] != 1) {
        --ram_[at::delayCount];
        return false;
    }
    if (--ram_[at::repeatCount] != 0) return false;
    ram_[at::repeatCount] = ram_[at::repeatPeriod];
    return true;
}

bool KeyScanner::type(u8 key) {
    if (key < spaceKey || key > lastKey) return false;
    const u8 modifiers = ram_[at::keyModifiers];
    const bool shifted = (modifiers & ShiftKeys) != 0;
    const char plain = plainKeys[key - spaceKey];
    const u8 mode = ram_[at::keyFlags] & KeyboardMode;
    u8 code = low8((shifted ? shiftedKeys : plainKeys)[key - spaceKey]);
    if ((modifiers & ControlKey) != 0) {
        code = controlCodeOf(plain);
    } else if ((modifiers & FunctionKey) != 0) {
        return typeFunction(plain);
    } else if (code == 1) {
        return false;
    } else if (mode == CapitalsMode) {
        code = shifted ? toLower(code) : toUpper(code);
    } else if (const std::size_t symbol = graphicsKeys.find(plain);
               mode == GraphicsMode && symbol != std::string_view::npos) {
        code = low8((shifted ? 0xE0 : 0x80) + symbol);
    }
    KeyBuffer(ram_).put({code, shifted});
    return true;
}

bool KeyScanner::typeFunction(char plain) {
    static constexpr std::array<std::string_view, 26> words{
        "AUTO", "",    "CONT",  "DATA",  "END", "FOR",  "GOTO",  "HEX$", "INPUT", "",     "INKEY$", "LIST",   "",
        "NEXT", "OUT", "PRINT", "RENUM", "RUN", "STEP", "GOSUB", "INP",  "VIEW",  "READ", "CALL",   "RETURN", "CURSOR"};
    if (plain >= '1' && plain <= '3') ram_[at::keyFlags] = low8((ram_[at::keyFlags] & ~KeyboardMode) | (plain - '1'));
    if (!isLower(plain)) return isDigit(plain);
    for (const char letter : words[plain - 'a']) KeyBuffer(ram_).put({low8(letter)});
    return true;
}

KeyScanner::Reset KeyScanner::scanReset() {
    const bool wasHeld = ram_.flag(at::keyFlags, ResetHeld);
    ram_.setFlag(at::keyFlags, ResetHeld, keys_.isDown(resetKey));
    if (wasHeld || !keys_.isDown(resetKey)) return Reset::No;
    if ((keys_.pressedIn(0) & ControlKey) != 0) return Reset::WithControl;
    return (keys_.pressedIn(0) & ShiftKeys) != 0 ? Reset::WithShift : Reset::Alone;
}

}  // namespace polybasic::basic_f
