#pragma once

#include "core/bus/board.hpp"
#include "machines/profile/setting.hpp"

namespace polybasic {

/// Makes one entry of "wires": `{"from": "pio.port_b_out[0]", "to": "memory.rom_on"}`, or with "value" for "from".
void connectWire(Board& board, const Setting& wire);

}  // namespace polybasic
