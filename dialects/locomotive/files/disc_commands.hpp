#pragma once

#include "dialects/locomotive/firmware/routine_table.hpp"

namespace polybasic::locomotive {

/// A bar command of the disc system. Those that pass sectors have a control code for a name, which cannot be typed.
struct DiscCommand {
    std::string_view name;
    u16 address;
    Routine::Serve serve;
};

/// In the order of their jumps at the start of the ROM.
std::span<const DiscCommand> discCommands();

/// CAS CATALOG, which leaves the sorted names in the buffer at DE.
void catalogueDisc(Firmware& os, Call& call);

/// The result of a command for sectors: 0, or the code of its failure.
void giveDriveResult(Call& call, u8 code);

}  // namespace polybasic::locomotive
