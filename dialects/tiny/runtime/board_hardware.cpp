#include "dialects/tiny/runtime/board_hardware.hpp"

#include "core/ch32v003/i2c_master.hpp"

namespace polybasic::tiny {
namespace {

constexpr u8 expanderAddress = 0x20;
constexpr unsigned analogChannel = 7;

}  // namespace

BoardHardware::BoardHardware(Board& board, Version version)
    : disks_(board),
      speakerPort_(board.need<Ch32Gpio>("a GPIO port", "gpio_c")),
      converter_(board.need<Ch32Adc>("an analog converter")),
      expander_(board.need<Ch32I2cMaster>("an I2C unit").targetAt(expanderAddress)) {
    constexpr std::array<std::pair<const char*, unsigned>, 4> wiring{
        {{"gpio_d", 6}, {"gpio_d", 5}, {"gpio_a", 1}, {"gpio_a", 2}}};
    for (const auto& [port, line] : std::span(wiring).first(version.pinCount)) {
        pins_.push_back({&board.need<Ch32Gpio>("a GPIO port", port), line});
    }
}

void BoardHardware::preparePins() {
    driveSpeaker(false);
    for (const Pin& pin : pins_) pin.port->readPulledUp(pin.line);
}

unsigned BoardHardware::readLine(SlotAddress address, std::span<u8, lineSize> line) {
    const SerialEeprom* chip = disks_.chip(address.onSecondDisk);
    if (chip == nullptr) {
        missDisk(address.onSecondDisk);
        line[0] = endOfLine;
        return 1;
    }
    for (unsigned index = 0; index < lineSize; ++index) {
        line[index] = chip->byteAt(address.offset() + index);
        if (line[index] == endOfLine) return index + 1;
    }
    return lineSize;
}

void BoardHardware::writeLine(SlotAddress address, const Slot& line) {
    SerialEeprom* chip = disks_.chip(address.onSecondDisk);
    if (chip == nullptr) return missDisk(address.onSecondDisk);
    for (unsigned index = 0; index < lineSize; ++index) chip->setByte(address.offset() + index, line[index]);
}

u32 BoardHardware::readAnalog() { return converter_.sample(analogChannel); }

u16 BoardHardware::readExpander() {
    if (expander_ == nullptr || !expander_->select()) return 0;
    const u8 low = expander_->transmit();
    return word(expander_->transmit(), low);
}

void BoardHardware::writeExpander(u16 levels) {
    if (expander_ == nullptr || !expander_->select()) return;
    expander_->receive(low8(levels));
    expander_->receive(high8(levels));
}

}  // namespace polybasic::tiny
