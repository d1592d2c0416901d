#pragma once

#include <array>

#include "core/bus/device.hpp"
#include "core/io/keyboard.hpp"

namespace polybasic {

/// Up to 16 rows of 8 switches, with no ghosting.
///
/// Pins: `select` in and `columns` out. As a port device, register n reads row n.
class KeyMatrix final : public Device, public Keyboard {
public:
    struct Wiring {
        /// Whether `select` carries a row's number. Otherwise each of its 0 bits selects a row.
        bool selectsByNumber = false;
        bool pressedReadsHigh = false;
    };

    KeyMatrix(Scheduler& scheduler, Wiring wiring);

    void setKey(unsigned key, bool down) override;
    void releaseAllKeys() override;

    /// A 1 for each pressed key of the row, for native firmware that scans the keys itself.
    [[nodiscard]] u8 pressedIn(unsigned row) const { return row < maximumRows ? rows_[row] : 0; }
    [[nodiscard]] bool isDown(unsigned key) const { return bit(pressedIn(key / 8), key % 8); }
    [[nodiscard]] bool anyDown() const { return rows_ != Rows{}; }

    void reset() override { drive(); }
    void serialize(Archive& archive) override;
    u8 read(unsigned reg) override { return levelsOf(pressedIn(reg)); }
    [[nodiscard]] std::vector<RegisterValue> registers() const override;

private:
    using Rows = std::array<u8, maximumRows>;

    [[nodiscard]] u8 levelsOf(u8 pressed) const { return wiring_.pressedReadsHigh ? pressed : low8(~pressed); }
    void drive();

    Wiring wiring_;
    Rows rows_{};
    InputPins select_;
    OutputPins columns_{*this, "columns", 8};
};

}  // namespace polybasic
