#pragma once

#include "dialects/locomotive/firmware/kernel.hpp"

namespace polybasic::locomotive {

/// The chain of tables of bar commands, in RAM and in background ROMs.
class BarCommands {
public:
    struct FarAddress {
        u16 address;
        u8 rom;
    };

    BarCommands(Hardware& hardware, Paging& paging, const Kernel& kernel)
        : hardware_(hardware), paging_(paging), kernel_(kernel) {}

    /// The link takes four bytes. A table below 256 is the number of a ROM.
    void add(u16 link, u16 table);
    /// The name's last letter has bit 7.
    [[nodiscard]] std::optional<FarAddress> find(u16 name);

private:
    /// Reads with the paging as it is.
    [[nodiscard]] std::optional<u16> findIn(u16 table, ByteView name);

    Hardware& hardware_;
    Paging& paging_;
    const Kernel& kernel_;
};

}  // namespace polybasic::locomotive
