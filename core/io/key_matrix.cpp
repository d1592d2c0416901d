#include "core/io/key_matrix.hpp"

#include <fmt/core.h>

#include "core/base/archive.hpp"

namespace polybasic {

KeyMatrix::KeyMatrix(Scheduler& scheduler, Wiring wiring)
    : Device(scheduler),
      wiring_(wiring),
      select_(*this, "select", maximumRows, wiring.selectsByNumber ? 0 : 0xFFFF, [this](u32) { drive(); }) {
    drive();
}

void KeyMatrix::setKey(unsigned key, bool down) {
    if (key / 8 >= maximumRows) return;
    const unsigned mask = 1U << key % 8;
    u8& row = rows_[key / 8];
    row = low8(down ? row | mask : row & ~mask);
    drive();
}

void KeyMatrix::releaseAllKeys() {
    rows_ = {};
    drive();
}

void KeyMatrix::serialize(Archive& archive) { archive(rows_); }

std::vector<RegisterValue> KeyMatrix::registers() const {
    std::vector<RegisterValue> values{{"select", select_.value(), maximumRows}, {"columns", columns_.value()}};
    for (unsigned row = 0; row < maximumRows; ++row) {
        if (rows_[row] != 0) values.push_back({fmt::format("row {}", row), rows_[row], 8, "pressed keys"});
    }
    return values;
}

void KeyMatrix::drive() {
    const u32 select = select_.value();
    u8 pressed = 0;
    if (wiring_.selectsByNumber) {
        pressed = pressedIn(select);
    } else if (anyDown()) {
        for (unsigned row = 0; row < maximumRows; ++row) {
            if (!bit(select, row)) pressed |= rows_[row];
        }
    }
    columns_.set(levelsOf(pressed));
}

}  // namespace polybasic
