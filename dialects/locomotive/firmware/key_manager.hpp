#pragma once

#include "core/io/key_matrix.hpp"
#include "dialects/locomotive/firmware/kernel.hpp"

namespace polybasic::locomotive {

/// The codes of keys that are not characters.
namespace key {
enum Code : u8 {
    Clear = 0x10,
    Delete = 0x7F,
    FirstExpansion = 0x80,
    Copy = 0xE0,
    ToggleInsert,
    /// Marks the place in the buffer where Esc broke into a program.
    BreakMark = 0xEF,
    /// Each is followed by down, left and right.
    Arrows = 0xF0,
    ShiftedArrows = 0xF4,
    ControlArrows = 0xF8,
    Escape = 0xFC,
    CapsLock,
    ShiftLock,
    Ignored,
};
}  // namespace key

/// Scans the keyboard once a frame, and turns what is pressed into codes. All that it keeps lies in RAM.
class KeyManager {
public:
    static constexpr unsigned keyCount = 80;
    static constexpr u8 escapeKey = 66;
    static constexpr unsigned expansionCount = 32;
    enum Layer : u8 { Plain, Shifted, Controlled };
    /// Each has two bytes: the shift lock and the caps lock; and in frames, the period of repeats and their delay.
    enum Setting : u16 { Locks = 0x19B, RepeatTimes = 0x19D };

    KeyManager(Hardware& hardware, JumpBlock& jumps, Kernel& kernel);

    /// The tables, the locks and the repeat speed, and then `reset`.
    void initialise();
    /// Empties the buffer, restores the expansions and disarms the break.
    void reset();
    [[nodiscard]] u16 setting(Setting which) const { return ram_.word(base_ + which); }
    void set(Setting which, u16 value) { ram_.setWord(base_ + which, value); }
    [[nodiscard]] u16 codeAddress(Layer layer, u8 number) const {
        return low16(ram_.word(base_ + TablePointers + 2 * layer) + number);
    }
    [[nodiscard]] bool repeats(u8 number) const { return bit(repeatByte(number), number % 8); }
    void setRepeats(u8 number, bool on);

    // For the interrupt.
    void scan();
    [[nodiscard]] bool isQuiet() const;
    void skipScans(i64 count) { at(RepeatCounter) = low8(at(RepeatCounter) - count); }
    /// What KM TEST BREAK does unless it is patched.
    void testBreak(u8 held);

    /// With expansions.
    std::optional<u8> readCharacter();
    std::optional<u8> readKey();
    void putBack(u8 code) { at(Returned) = code; }
    void flush();
    /// As if the key had been pressed and let go.
    void press(u8 number, u8 held);

    [[nodiscard]] bool isDown(u8 number) const { return bit(at(KeysDown + number / 8), number % 8); }
    /// Of the key itself, without waiting for a scan.
    [[nodiscard]] bool escapeIsDown() const { return matrix_.isDown(escapeKey); }
    /// 32 for Shift and 128 for Ctrl.
    [[nodiscard]] u8 modifiers() const { return at(KeysDown + 2) & 0xA0; }
    [[nodiscard]] u8 joystick(unsigned number) const { return at(KeysDown + (number == 0 ? 9 : 6)) & 0x7F; }

    /// Returns false if there is no room for the usual strings.
    bool setExpansionBuffer(u16 address, u16 size);
    /// Returns false if there is no such code, or no room.
    bool setExpansion(u8 code, ByteView text);
    [[nodiscard]] std::optional<u8> expansionCharacter(u8 code, u8 index) const;

    void armBreak(u16 routine, u8 rom);
    void disarmBreak();
    /// Kicks the event and disarms it, if it is armed.
    void breakIn();
    [[nodiscard]] u16 breakEvent() const { return low16(base_ + BreakEvent); }

    /// Ctrl, Shift and Esc were down together.
    bool resetRequested = false;

private:
    enum Variable : u16 {
        RepeatTable = 3 * keyCount,
        UsualExpansions = RepeatTable + keyCount / 8,
        ExpansionIndex = 0x192,
        ExpansionCode,
        Returned,
        ExpansionsStart,
        ExpansionsLimit = ExpansionsStart + 2,
        ExpansionsEnd = ExpansionsLimit + 2,
        KeysDown = 0x19F,
        /// A 0 for each key that the last scan found down.
        LastScan = KeysDown + 10,
        DebouncedScan = LastScan + 10,
        RepeatCounter = DebouncedScan + 10,
        RepeatRow,
        RepeatMask,
        BreakArmed,
        BreakEvent,
        /// A ring of presses: the row with the modifiers, and the mask.
        Buffer = BreakEvent + 7,
        /// This and `Waiting` are one more than they say.
        FreePlaces = Buffer + 40,
        WriteIndex,
        Waiting,
        ReadIndex,
        Unread,
        TablePointers,
    };

    [[nodiscard]] u8& at(unsigned variable) const { return ram_[base_ + variable]; }
    [[nodiscard]] u8& repeatByte(u8 number) const { return ram_[ram_.word(base_ + TablePointers + 6) + number / 8]; }
    void writeUsualTables();
    void emptyBuffer();
    void store(u8 row, u8 mask);
    void repeatKey();
    /// Of its length byte.
    [[nodiscard]] std::optional<u16> expansionAddress(u8 code) const;

    Hardware& hardware_;
    JumpBlock& jumps_;
    Kernel& kernel_;
    const KeyMatrix& matrix_;
    basic::Ram ram_;
    u16 base_;
};

}  // namespace polybasic::locomotive
