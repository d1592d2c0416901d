#pragma once

#include "dialects/locomotive/firmware/jump_block.hpp"

namespace polybasic::locomotive {

/// The printer, with its seven data lines.
class PrinterPort {
public:
    PrinterPort(Hardware& hardware, JumpBlock& jumps) : hardware_(hardware), jumps_(jumps) {}

    void reset();
    /// A count and that many pairs of codes. Returns false if there are too many.
    bool setTranslation(u16 table);
    /// Each returns false if the printer stays busy.
    bool print(u8 code);
    bool sendWhenReady(u8 code);
    [[nodiscard]] bool busy() const { return bit(hardware_.ports.read(port::PpiB), 6); }
    void send(u8 code);

private:
    Hardware& hardware_;
    JumpBlock& jumps_;
};

}  // namespace polybasic::locomotive
