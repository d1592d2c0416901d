#pragma once

#include "core/io/key_matrix.hpp"
#include "dialects/basic_f/memory/key_buffer.hpp"

namespace polybasic::basic_f {

/// Bits of `at::keyFlags`.
enum KeyFlag : u8 { KeyboardMode = 0x03, TypesAhead = 0x10, ResetHeld = 0x20, Clicks = 0x80 };

/// Turns the key matrix into codes in the key buffer, once a frame, with the monitor's repeat and modifier keys.
class KeyScanner {
public:
    enum class Reset : u8 { No, Alone, WithControl, WithShift };

    KeyScanner(Workspace ram, const KeyMatrix& keys) : ram_(ram), keys_(keys) {}

    void boot();
    /// While this is false a scan would change nothing.
    [[nodiscard]] bool busy() const {
        return keys_.anyDown() || ram_[at::heldKey] != 0 || ram_.flag(at::keyFlags, ResetHeld);
    }
    /// Returns whether a key was typed.
    bool scan();
    /// Tells of each press once.
    Reset scanReset();

    /// L for lower case, C for capitals or G for graphics.
    [[nodiscard]] char modeLetter() const;
    /// 8 x its row + its place + 1; 0 for none.
    [[nodiscard]] u8 highestKeyDown() const;
    [[nodiscard]] u8 modifiersDown() const;

private:
    bool repeats();
    bool type(u8 key);
    bool typeFunction(char plain);

    Workspace ram_;
    const KeyMatrix& keys_;
};

}  // namespace polybasic::basic_f
