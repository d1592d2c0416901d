#pragma once

#include "core/bus/board.hpp"
#include "core/ch32v003/pin_units.hpp"
#include "dialects/tiny/files/disks.hpp"
#include "dialects/tiny/runtime/hardware.hpp"

namespace polybasic::tiny {

/// The chips of a TinyBasRV, as the native interpreter drives them.
class BoardHardware : public Hardware {
public:
    /// Throws an InputError if the board lacks one that the build needs.
    BoardHardware(Board& board, Version version);

    [[nodiscard]] const Disks& disks() const { return disks_; }
    [[nodiscard]] bool hasExpander() const { return expander_ != nullptr; }
    /// Sets up the pins as the firmware does at power-on.
    void preparePins();
    void driveSpeaker(bool level) { speakerPort_.driveLine(0, level); }

    unsigned readLine(SlotAddress address, std::span<u8, lineSize> line) override;
    void writeLine(SlotAddress address, const Slot& line) override;
    bool readPin(unsigned pin) override { return pins_[pin].port->readPulledUp(pins_[pin].line); }
    void writePin(unsigned pin, bool level) override { pins_[pin].port->driveLine(pins_[pin].line, level); }
    u32 readAnalog() override;
    u16 readExpander() override;
    void writeExpander(u16 levels) override;

protected:
    /// The firmware would wait for ever for this chip's answer.
    virtual void missDisk(bool second) = 0;

private:
    struct Pin {
        Ch32Gpio* port;
        unsigned line;
    };

    Disks disks_;
    Ch32Gpio& speakerPort_;
    Ch32Adc& converter_;
    I2cTarget* expander_;
    std::vector<Pin> pins_;
};

}  // namespace polybasic::tiny
