#pragma once

#include <optional>

#include "core/cpu/z80.hpp"

namespace polybasic {

/// The console entries of a running CP/M 2.2 or Plus, found through page zero, for an engine to hook.
class CpmConsole {
public:
    static constexpr u16 bdosEntry = 0x0005;

    explicit CpmConsole(Z80& cpu) : cpu_(cpu) {}

    /// At a call of `bdosEntry`. Returns true if the entries are newly known.
    bool findBios();
    void forget();
    [[nodiscard]] bool found() const { return bios_ != 0; }
    [[nodiscard]] u16 inputEntry() const { return low16(bios_ + 9); }
    [[nodiscard]] u16 outputEntry() const { return low16(bios_ + 12); }
    /// Whether the processor is at this entry of a table that is still there.
    [[nodiscard]] bool isAt(u16 entry) const { return found() && cpu_.state().pc == entry && isTable(bios_); }

    /// At `outputEntry`: the character, unless it belongs to an escape sequence.
    std::optional<u8> takeOutput();
    /// Whether this is the character of `takeOutput` again, on its way through the machine's own firmware.
    bool isPassingOn(u8 code);

    /// At `inputEntry`: returns from it with a key.
    void giveKey(u8 key);
    /// At `inputEntry`: has the BIOS look at the keyboard, and come back here.
    void pollKeyboard();
    /// At `inputEntry`: whether that has found a key, which the BIOS is left to read.
    bool keyboardAnswered();

    void serialize(Archive& archive);

private:
    [[nodiscard]] bool isTable(u16 address) const;

    Z80& cpu_;
    u16 bios_ = 0;
    bool polling_ = false;
    bool afterEscape_ = false;
    u8 parametersLeft_ = 0;
    std::optional<u8> lastOutput_;
};

}  // namespace polybasic
