#pragma once

#include <deque>

#include "core/io/key_matrix.hpp"
#include "dialects/locomotive/firmware/timing.hpp"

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

/// Scans the keyboard once a frame, and turns what is pressed into codes.
class KeyManager {
public:
    static constexpr unsigned keyCount = 80;
    enum Layer : u8 { Plain, Shifted, Controlled };

    KeyManager(const KeyMatrix& matrix, FrameClock& frames) : matrix_(matrix), frames_(frames) {}

    /// The tables, the locks and the repeat speed, and then `reset`.
    void initialise();
    /// Empties the buffer, restores the expansions and disarms the break.
    void reset();

    /// Scans if a new frame has begun.
    void update();
    [[nodiscard]] Cycles nextScan() const;
    /// As if Esc had been pressed and let go.
    void pressEscape();

    /// With expansions.
    std::optional<u8> readCharacter();
    std::optional<u8> readKey();
    void putBack(u8 code) { returned_ = code; }
    void flush();

    [[nodiscard]] bool isDown(unsigned number) const { return number < keyCount && bit(down_[number / 8], number % 8); }
    /// 32 for Shift and 128 for Ctrl.
    [[nodiscard]] u8 modifiers() const { return down_[2] & 0xA0; }
    [[nodiscard]] u8 joystick(unsigned number) const { return down_[number == 0 ? 9 : 6] & 0x7F; }
    /// Returns false if there is no such code, or no room.
    bool setExpansion(u8 code, std::string_view text);

    void serialize(Archive& archive);

    std::array<std::array<u8, keyCount>, 3> codes{};
    std::array<bool, keyCount> repeats{};
    /// In frames.
    u8 repeatDelay = 30;
    u8 repeatPeriod = 2;
    bool capsLock = false;
    bool shiftLock = false;
    /// While armed, Esc also sets `breakRequested`, and disarms.
    bool breakArmed = false;
    bool breakRequested = false;
    /// Ctrl, Shift and Esc were down together.
    bool resetRequested = false;

private:
    struct Press {
        void serialize(Archive& archive);

        /// `keyCount` for the break mark.
        u8 number = 0;
        u8 modifiers = 0;
    };
    using Rows = std::array<u8, keyCount / 8>;

    void scan();
    void press(u8 number);

    const KeyMatrix& matrix_;
    FrameClock& frames_;
    i64 scannedFrame_ = 0;
    Rows down_{};
    std::deque<Press> buffer_;
    u8 repeatingKey_ = 0;
    u8 framesToRepeat_ = 0;
    u8 returned_ = key::Ignored;
    std::array<std::string, 32> expansions_;
    /// What is left of the expansion being read.
    std::string expanding_;
};

}  // namespace polybasic::locomotive
