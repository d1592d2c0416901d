#include "dialects/locomotive/firmware/key_manager.hpp"

#include <algorithm>
#include <utility>

#include "core/base/text.hpp"

namespace polybasic::locomotive {
namespace {

constexpr std::size_t keyBufferLength = 20;
constexpr std::size_t expansionBytes = 152;
constexpr u8 shiftDown = 0x20;
constexpr u8 controlDown = 0x80;
enum KeyNumber : u8 {
    KeypadEnter = 6,
    FirstTypingKey = 16,
    TwoKey = 65,
    EscapeKey,
    TabKey = 68,
    CapsKey = 70,
    Joystick = 72
};

// The keys from number 16 to 71; a tilde stands for one that types no character.
constexpr std::string_view plainCharacters = "~[~]~~\\~^-@p;:/.09oilkm,87uyhjn 65rtgfbv43ewsdcx12~q~a~z";
constexpr std::string_view shiftedCharacters = "~{~}~~`~\xA3=|P+*?>_)OILKM<('UYHJN &%RTGFBV$#EWSDCX!\"~Q~A~Z";

}  // namespace

void KeyManager::initialise() {
    for (auto& layer : codes) layer.fill(key::Ignored);
    repeats.fill(false);
    const auto define = [this](unsigned number, u8 code, bool repeating) {
        for (auto& layer : codes) layer[number] = code;
        repeats[number] = repeating;
    };
    for (unsigned index = 0; index < plainCharacters.size(); ++index) {
        const unsigned number = FirstTypingKey + index;
        if (plainCharacters[index] == '~') continue;
        codes[Plain][number] = low8(plainCharacters[index]);
        codes[Shifted][number] = low8(shiftedCharacters[index]);
        const char letter = plainCharacters[index] == '0' ? '_' : toUpper(plainCharacters[index]);
        if (letter >= '@') codes[Controlled][number] = letter & 0x1F;
        repeats[number] = true;
    }
    constexpr std::array<u8, 4> arrowKeys{0, 2, 8, 1};
    for (unsigned arrow = 0; arrow < arrowKeys.size(); ++arrow) {
        repeats[arrowKeys[arrow]] = true;
        for (unsigned layer = 0; layer < codes.size(); ++layer)
            codes[layer][arrowKeys[arrow]] = low8(key::Arrows + 4 * layer + arrow);
    }
    // f0 to f9, the dot and Enter.
    constexpr std::array<u8, 12> keypad{15, 13, 14, 5, 20, 12, 4, 10, 11, 3, 7, KeypadEnter};
    for (unsigned index = 0; index < keypad.size(); ++index)
        define(keypad[index], low8(key::FirstExpansion + index), false);
    constexpr std::string_view joystickCodes = "\v\n\b\tXZ";
    for (unsigned index = 0; index < joystickCodes.size(); ++index) {
        define(Joystick + index, low8(joystickCodes[index]), index < 4);
        codes[Controlled][Joystick + index] = key::Ignored;
    }
    define(9, key::Copy, true);
    define(16, key::Clear, true);
    define(18, '\r', false);
    define(79, key::Delete, true);
    define(EscapeKey, key::Escape, false);
    define(TabKey, '\t', false);
    define(CapsKey, key::CapsLock, false);
    codes[Controlled][KeypadEnter] = key::FirstExpansion + 12;
    codes[Controlled][TwoKey] = '~';
    codes[Controlled][TabKey] = key::ToggleInsert;
    codes[Controlled][CapsKey] = key::ShiftLock;

    repeatDelay = 30;
    repeatPeriod = 2;
    capsLock = shiftLock = resetRequested = false;
    reset();
}

void KeyManager::reset() {
    flush();
    breakArmed = breakRequested = false;
    expansions_ = {"0", "1", "2", "3", "4", "5", "6", "7", "8", "9", ".", "\r", "RUN\"\r"};
}

void KeyManager::flush() {
    buffer_.clear();
    expanding_.clear();
    returned_ = key::Ignored;
}

void KeyManager::update() {
    if (const i64 frame = frames_.frames(); std::exchange(scannedFrame_, frame) != frame && nextScan() != never) scan();
}

Cycles KeyManager::nextScan() const {
    return matrix_.anyDown() || down_ != Rows{} ? frames_.timeOfFrame(frames_.frames() + 1) : never;
}

void KeyManager::scan() {
    const Rows before = down_;
    for (unsigned row = 0; row < down_.size(); ++row) down_[row] = matrix_.pressedIn(row);
    bool anyNew = false;
    for (u8 number = 0; number < keyCount; ++number) {
        if (!isDown(number) || bit(before[number / 8], number % 8)) continue;
        press(number);
        anyNew = true;
        repeatingKey_ = number;
        framesToRepeat_ = repeatDelay;
    }
    if (anyNew || --framesToRepeat_ != 0 || !isDown(repeatingKey_) || !repeats[repeatingKey_]) return;
    // A key repeats only once all that was typed has been read.
    framesToRepeat_ = buffer_.empty() ? repeatPeriod : 1;
    if (buffer_.empty()) press(repeatingKey_);
}

void KeyManager::pressEscape() { press(EscapeKey); }

void KeyManager::press(u8 number) {
    if (buffer_.size() < keyBufferLength) buffer_.push_back({number, modifiers()});
    if (number != EscapeKey) return;
    if (modifiers() == (shiftDown | controlDown)) resetRequested = true;
    if (!std::exchange(breakArmed, false)) return;
    breakRequested = true;
    if (buffer_.size() < keyBufferLength) buffer_.push_back({keyCount});
}

std::optional<u8> KeyManager::readKey() {
    while (!buffer_.empty()) {
        const auto [number, held] = buffer_.front();
        buffer_.pop_front();
        if (number == keyCount) return key::BreakMark;
        const bool shifted = (held & shiftDown) != 0 || shiftLock;
        const u8 code = codes[(held & controlDown) != 0 ? Controlled : shifted ? Shifted : Plain][number];
        if (code < key::CapsLock) return capsLock ? toUpper(code) : code;
        if (code == key::CapsLock) capsLock = !capsLock;
        if (code == key::ShiftLock) shiftLock = !shiftLock;
    }
    return std::nullopt;
}

std::optional<u8> KeyManager::readCharacter() {
    if (returned_ != key::Ignored) return std::exchange(returned_, key::Ignored);
    while (expanding_.empty()) {
        const std::optional<u8> code = readKey();
        if (!code || *code < key::FirstExpansion || *code >= key::FirstExpansion + expansions_.size()) return code;
        expanding_ = expansions_[*code - key::FirstExpansion];
    }
    const u8 code = low8(expanding_[0]);
    expanding_.erase(0, 1);
    return code;
}

bool KeyManager::setExpansion(u8 code, std::string_view text) {
    const unsigned index = code & 0x7F;
    if (index >= expansions_.size()) return false;
    std::size_t used = expansions_.size() + text.size() - expansions_[index].size();
    for (const std::string& expansion : expansions_) used += expansion.size();
    if (used > expansionBytes) return false;
    expansions_[index] = text;
    return true;
}

void KeyManager::Press::serialize(Archive& archive) {
    archive(number, modifiers);
    archive.require(number <= keyCount);
}

void KeyManager::serialize(Archive& archive) {
    archive(codes, repeats, repeatDelay, repeatPeriod, capsLock, shiftLock, breakArmed, breakRequested, resetRequested);
    archive(scannedFrame_, down_, buffer_, repeatingKey_, framesToRepeat_, returned_, expansions_, expanding_);
    archive.require(repeatingKey_ < keyCount);
}

}  // namespace polybasic::locomotive
