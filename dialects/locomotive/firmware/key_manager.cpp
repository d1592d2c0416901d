#include "dialects/locomotive/firmware/key_manager.hpp"

#include <bit>
#include <utility>

#include "core/base/text.hpp"

namespace polybasic::locomotive {
namespace {

constexpr u8 keyBufferLength = 20;
constexpr unsigned keyRows = KeyManager::keyCount / 8;
constexpr u16 expansionBytes = 152;
constexpr u8 shiftDown = 0x20;
constexpr u8 controlDown = 0x80;
constexpr u8 modifierRow = 2;

// Microseconds.
constexpr int storedKeyTime = 150;
constexpr int readKeyTime = 160;

}  // namespace

KeyManager::KeyManager(Hardware& hardware, JumpBlock& jumps, Kernel& kernel)
    : hardware_(hardware),
      jumps_(jumps),
      kernel_(kernel),
      matrix_(hardware.board.need<KeyMatrix>("a key matrix")),
      ram_(hardware.ram),
      base_(hardware.of({0xB34C, 0xB496})) {}

void KeyManager::initialise() {
    writeUsualTables();
    set(RepeatTimes, word(30, 2));
    set(Locks, 0);
    ram_.fill(base_ + KeysDown, keyRows, 0);
    ram_.fill(base_ + LastScan, keyRows, 0xFF);
    reset();
}

void KeyManager::reset() {
    emptyBuffer();
    putBack(key::Ignored);
    setExpansionBuffer(base_ + UsualExpansions, expansionBytes);
    jumps_.install(Entry::KmTestBreak, Entry::KmTestBreak);
    jumps_.install(Entry::KmScanKeys, Entry::KmScanKeys);
    disarmBreak();
}

void KeyManager::emptyBuffer() { ram_.write(base_ + FreePlaces, std::array<u8, 5>{keyBufferLength + 1, 0, 1, 0, 0}); }

void KeyManager::flush() {
    // At most as many as an expansion and a full buffer of them give, so that overwritten variables cannot hang it.
    for (int count = 0; count < 0x100 * (keyBufferLength + 1) && readCharacter(); ++count) continue;
}

bool KeyManager::isQuiet() const {
    const auto all = [this](Variable first, u8 value) {
        return std::ranges::count(ram_.range(base_ + first, keyRows), value) == keyRows;
    };
    return !matrix_.anyDown() && all(KeysDown, 0) && all(LastScan, 0xFF);
}

void KeyManager::scan() {
    if (hardware_.exactTime) {
        // Programs that read the keys themselves count on the sound chip's port having been selected.
        constexpr u8 portA = 14, selectRegister = 0xC0, tapeLines = 0x30;
        const u8 tape = hardware_.ports.read(port::PpiC) & tapeLines;
        hardware_.ports.write(port::PpiA, portA);
        hardware_.ports.write(port::PpiC, tape | selectRegister);
        hardware_.ports.write(port::PpiC, tape);
    }
    // A key is up only once two scans have found it so.
    for (unsigned row = 0; row < keyRows; ++row) {
        const u8 levels = low8(~matrix_.pressedIn(row));
        at(DebouncedScan + row) = low8(~(std::exchange(at(LastScan + row), levels) & levels));
    }
    constexpr u8 both = shiftDown | controlDown;
    const u8 held = at(DebouncedScan + modifierRow) & both;
    at(KeysDown + modifierRow) = low8((at(KeysDown + modifierRow) & ~both) | held);
    for (u8 row = 0; row < keyRows; ++row) {
        const u8 fresh = at(DebouncedScan + row) & low8(~at(KeysDown + row));
        at(KeysDown + row) = at(DebouncedScan + row);
        for (u8 mask = 1; mask != 0 && fresh != 0; mask = low8(mask << 1)) {
            if ((fresh & mask) == 0) continue;
            store(row | held, mask);
            at(RepeatRow) = row;
            at(RepeatMask) = mask;
            at(RepeatCounter) = low8(high8(setting(RepeatTimes)) + 1);
        }
    }
    if (Call call{.bc = held}; isDown(escapeKey) && !jumps_.divert(Entry::KmTestBreak, call)) testBreak(held);
    if (--at(RepeatCounter) == 0) repeatKey();
}

void KeyManager::repeatKey() {
    const u8 number = low8(8 * at(RepeatRow) + std::countr_zero(at(RepeatMask)));
    if (number >= keyCount || !isDown(number) || !repeats(number)) return;
    // A key repeats only once all that was typed has been read.
    at(RepeatCounter) = at(Unread) == 0 ? low8(setting(RepeatTimes)) : 1;
    if (at(Unread) == 0) press(number, modifiers());
}

void KeyManager::testBreak(u8 held) {
    int keysDown = 0;
    for (const u8 row : ram_.range(base_ + KeysDown, keyRows)) keysDown += std::popcount(row);
    if (held == (shiftDown | controlDown) && keysDown == 3) resetRequested = true;
    breakIn();
}

void KeyManager::press(u8 number, u8 held) { store(number / 8 | held, low8(1U << number % 8)); }

void KeyManager::store(u8 row, u8 mask) {
    if (at(FreePlaces) <= 1) return;
    --at(FreePlaces);
    at(WriteIndex) = low8((at(WriteIndex) + 1) % keyBufferLength);
    ram_.setWord(base_ + Buffer + 2 * at(WriteIndex), word(mask, row));
    ++at(Waiting);
    ++at(Unread);
    hardware_.spend(storedKeyTime);
}

std::optional<u8> KeyManager::readKey() {
    while (at(Waiting) > 1) {
        --at(Waiting);
        --at(Unread);
        ++at(FreePlaces);
        at(ReadIndex) = low8((at(ReadIndex) + 1) % keyBufferLength);
        const u8 row = at(Buffer + 2 * at(ReadIndex));
        const u8 mask = at(Buffer + 2 * at(ReadIndex) + 1);
        hardware_.spend(readKeyTime);
        if (row == key::BreakMark) return key::BreakMark;
        const bool shifted = ((row & shiftDown) | (at(Locks) & 0x40)) != 0;
        const Layer layer = (row & controlDown) != 0 ? Controlled : shifted ? Shifted : Plain;
        const u8 code = ram_[codeAddress(layer, low8(8 * (row & 15) + std::countr_zero(mask)))];
        if (code < key::CapsLock) return bit(at(Locks + 1), 7) ? toUpper(code) : code;
        if (code != key::Ignored) at(Locks + (code == key::CapsLock ? 1 : 0)) ^= 0xFF;
    }
    return std::nullopt;
}

std::optional<u8> KeyManager::readCharacter() {
    if (at(Returned) != key::Ignored) return std::exchange(at(Returned), key::Ignored);
    for (;;) {
        if (at(ExpansionCode) != 0) {
            if (const std::optional<u8> code = expansionCharacter(at(ExpansionCode), at(ExpansionIndex)++)) return code;
            at(ExpansionCode) = 0;
        }
        const std::optional<u8> code = readKey();
        if (!code || *code < key::FirstExpansion || *code >= key::FirstExpansion + expansionCount) return code;
        at(ExpansionCode) = *code;
        at(ExpansionIndex) = 0;
    }
}

void KeyManager::armBreak(u16 routine, u8 rom) {
    disarmBreak();
    kernel_.initialiseEvent(breakEvent(), event::Express, routine, rom);
    at(BreakArmed) = 0xFF;
}

void KeyManager::disarmBreak() {
    at(BreakArmed) = 0;
    kernel_.disarm(breakEvent());
    kernel_.remove(Kernel::SyncQueue, breakEvent());
}

void KeyManager::breakIn() {
    if (std::exchange(at(BreakArmed), 0) == 0) return;
    kernel_.kick(breakEvent());
    store(key::BreakMark, event::Express);
}

}  // namespace polybasic::locomotive
