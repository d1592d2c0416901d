#pragma once

#include "core/base/types.hpp"

namespace polybasic {

/// CRC-16-CCITT from FFFF, as floppy disks and the CPC's tapes have it.
constexpr u16 crc16(ByteView bytes) {
    u16 crc = 0xFFFF;
    for (const u8 byte : bytes) {
        crc = low16(crc ^ (byte << 8));
        for (int step = 0; step < 8; ++step) crc = low16(crc << 1 ^ (bit(crc, 15) ? 0x1021 : 0));
    }
    return crc;
}

}  // namespace polybasic
