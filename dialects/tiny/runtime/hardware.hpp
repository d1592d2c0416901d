#pragma once

#include <array>

#include "dialects/engine/engine.hpp"
#include "dialects/tiny/errors.hpp"
#include "dialects/tiny/keywords.hpp"
#include "dialects/tiny/version.hpp"

namespace polybasic::tiny {

using Slot = std::array<u8, lineSize>;

/// Where a line lies.
struct SlotAddress {
    bool onSecondDisk = false;
    u8 file = 0;
    u8 line = 0;

    /// A line number above 127, which only COPY can make, spills into the file number.
    [[nodiscard]] u16 offset() const { return low16(file << 12 | line << 5); }
};

/// What statements reach beyond their RAM: a real board when a program runs, and nothing when it is checked.
class Hardware {
public:
    virtual ~Hardware() = default;

    virtual void printed(u8 /*code*/, Speaker /*speaker*/) {}
    virtual void failed(Error error) = 0;
    /// Lets time pass once the statement is over.
    virtual void pause(Cycles /*duration*/) {}
    virtual void beep(Cycles /*halfPeriod*/, u32 /*periods*/) {}

    /// Fills `line` up to and including the FF, and returns the number of bytes.
    virtual unsigned readLine(SlotAddress /*address*/, std::span<u8, lineSize> /*line*/) { return 0; }
    virtual void writeLine(SlotAddress /*address*/, const Slot& /*line*/) {}

    /// Pins are numbered from 0 here.
    virtual bool readPin(unsigned /*pin*/) { return true; }
    virtual void writePin(unsigned /*pin*/, bool /*level*/) {}
    virtual u32 readAnalog() { return 0; }
    virtual u16 readExpander() { return 0; }
    virtual void writeExpander(u16 /*levels*/) {}
};

}  // namespace polybasic::tiny
