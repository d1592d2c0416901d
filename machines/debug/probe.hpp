#pragma once

#include "machines/machine.hpp"

namespace polybasic {

/// Something in a machine whose changes can be searched for. It must not outlive the machine.
struct Probe {
    /// Such as "the byte at ram 8000".
    std::string subject;
    /// Its present value, as it is shown. It changes nothing.
    std::function<std::string()> value;
    /// The same as a number that is quick to get, and that means something at any instruction.
    /// Null for what is only whole between statements.
    std::function<u32()> code;
    /// Only a write to a port can change it, so a slow `code` need not be asked after others.
    bool onlyByPorts = false;
};

Probe probeOfByte(const MemorySpace& space, u32 offset);
/// A variable, an element or any other watch expression.
Probe probeOfExpression(const Machine& machine, std::string expression);
/// A pixel of the machine's picture, border included. Nothing if the machine's video chip is not known here.
std::optional<Probe> probeOfPixel(const Machine& machine, int x, int y);

// One for each kind of chip; each gives nothing if the board has none.
std::optional<Probe> probeOfTms9918Pixel(const Board& board, int x, int y);
std::optional<Probe> probeOfCpcPixel(const Board& board, int x, int y);

}  // namespace polybasic
