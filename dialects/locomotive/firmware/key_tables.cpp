// The part of the key manager that knows what keys stand for: their codes, and the strings that some expand to.

#include "core/base/text.hpp"
#include "dialects/locomotive/firmware/key_manager.hpp"

namespace polybasic::locomotive {
namespace {

enum KeyNumber : u8 { KeypadEnter = 6, FirstTypingKey = 16, TwoKey = 65, TabKey = 68, CapsKey = 70, Joystick = 72 };

// The keys from number 16 to 71; a tilde stands for one that types no character.
constexpr std::string_view plainCharacters = "~[~]~~\\~^-@p;:/.09oilkm,87uyhjn 65rtgfbv43ewsdcx12~q~a~z";
constexpr std::string_view shiftedCharacters = "~{~}~~`~\xA3=|P+*?>_)OILKM<('UYHJN &%RTGFBV$#EWSDCX!\"~Q~A~Z";

}  // namespace

void KeyManager::writeUsualTables() {
    ram_.fill(base_, RepeatTable, key::Ignored);
    ram_.fill(base_ + RepeatTable, keyCount / 8, 0);
    const std::array codes{ram_.range(base_, keyCount), ram_.range(base_ + keyCount, keyCount),
                           ram_.range(base_ + 2 * keyCount, keyCount)};
    for (unsigned table = 0; table <= codes.size(); ++table)
        ram_.setWord(base_ + TablePointers + 2 * table, base_ + table * keyCount);
    const auto define = [&](unsigned number, u8 code, bool repeating) {
        for (const auto& layer : codes) layer[number] = code;
        setRepeats(low8(number), repeating);
    };
    for (unsigned index = 0; index < plainCharacters.size(); ++index) {
        const unsigned number = FirstTypingKey + index;
        if (plainCharacters[index] == '~') continue;
        codes[Plain][number] = low8(plainCharacters[index]);
        codes[Shifted][number] = low8(shiftedCharacters[index]);
        const char letter = plainCharacters[index] == '0' ? '_' : toUpper(plainCharacters[index]);
        if (letter >= '@') codes[Controlled][number] = letter & 0x1F;
        setRepeats(low8(number), true);
    }
    constexpr std::array<u8, 4> arrowKeys{0, 2, 8, 1};
    for (unsigned arrow = 0; arrow < arrowKeys.size(); ++arrow) {
        setRepeats(arrowKeys[arrow], true);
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
    define(escapeKey, key::Escape, false);
    define(TabKey, '\t', false);
    define(CapsKey, key::CapsLock, false);
    codes[Controlled][KeypadEnter] = key::FirstExpansion + 12;
    codes[Controlled][TwoKey] = '~';
    codes[Controlled][TabKey] = key::ToggleInsert;
    codes[Controlled][CapsKey] = key::ShiftLock;
}

void KeyManager::setRepeats(u8 number, bool on) {
    const unsigned mask = 1U << number % 8;
    repeatByte(number) = low8(on ? repeatByte(number) | mask : repeatByte(number) & ~mask);
}

bool KeyManager::setExpansionBuffer(u16 address, u16 size) {
    Bytes strings;
    for (const std::string_view text : {"0", "1", "2", "3", "4", "5", "6", "7", "8", "9", ".", "\r", "RUN\"\r"}) {
        strings.push_back(low8(text.size()));
        strings.insert(strings.end(), text.begin(), text.end());
    }
    constexpr std::size_t usualCount = 13;
    strings.resize(strings.size() + expansionCount - usualCount);
    if (size < strings.size()) return false;
    hardware_.banked.write(address, strings);
    ram_.setWord(base_ + ExpansionsStart, address);
    ram_.setWord(base_ + ExpansionsLimit, address + size);
    ram_.setWord(base_ + ExpansionsEnd, low16(address + strings.size()));
    at(ExpansionCode) = 0;
    return true;
}

std::optional<u16> KeyManager::expansionAddress(u8 code) const {
    if ((code & 0x7F) >= expansionCount) return std::nullopt;
    u16 address = ram_.word(base_ + ExpansionsStart);
    for (int index = code & 0x7F; index > 0; --index) address = low16(address + 1 + hardware_.banked[address]);
    return address;
}

std::optional<u8> KeyManager::expansionCharacter(u8 code, u8 index) const {
    const std::optional<u16> address = expansionAddress(code);
    if (!address || index >= hardware_.banked[*address]) return std::nullopt;
    return hardware_.banked[*address + 1 + index];
}

bool KeyManager::setExpansion(u8 code, ByteView text) {
    const BankedRam& memory = hardware_.banked;
    const std::optional<u16> address = expansionAddress(code);
    if (!address) return false;
    const u16 following = low16(*address + 1 + memory[*address]);
    const Bytes rest = memory.read(following, low16(ram_.word(base_ + ExpansionsEnd) - following));
    const std::size_t end = *address + 1 + text.size() + rest.size();
    if (end > ram_.word(base_ + ExpansionsLimit)) return false;
    memory[*address] = low8(text.size());
    memory.write(*address + 1, text);
    memory.write(low16(end - rest.size()), rest);
    ram_.setWord(base_ + ExpansionsEnd, low16(end));
    at(ExpansionCode) = 0;
    constexpr int movedByte = 6, copiedByte = 32;
    hardware_.spend(movedByte * std::ssize(rest) + copiedByte * std::ssize(text));
    return true;
}

}  // namespace polybasic::locomotive
