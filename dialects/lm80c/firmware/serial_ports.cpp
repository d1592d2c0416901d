#include "dialects/lm80c/firmware/serial_ports.hpp"

#include "dialects/lm80c/errors.hpp"

namespace polybasic::lm80c {
namespace {

constexpr u16 lampsData = 0x01;
constexpr u16 lampsControl = 0x03;
constexpr u16 firstTimer = 0x10;
constexpr u16 firstData = 0x20;
constexpr u16 firstControl = 0x22;

constexpr u8 resetChannel = 0x18;
constexpr u8 transmitterOn = 0x88;

}  // namespace

void SerialPorts::start() {
    constexpr u8 bitMode = 0xCF;
    ports_.write(lampsControl, bitMode);
    ports_.write(lampsData, 0);
    ports_.write(lampsControl, 0);
    workspace_[Field::SerialState] = 0;
}

void SerialPorts::setRegister(u8 port, u8 number, unsigned value) {
    if (number != 0) ports_.write(low16(firstControl + port - 1), number);
    ports_.write(low16(firstControl + port - 1), low8(value));
}

void SerialPorts::setLamps(u8 port, bool open) {
    const unsigned overrunLamp = port << 4;
    const unsigned openLamp = port << 6;
    ports_.write(lampsData, low8((ports_.read(lampsData) & ~(overrunLamp | openLamp)) | (open ? openLamp : 0)));
}

void SerialPorts::open(u8 port, unsigned bitsPerSecond, Framing framing) {
    constexpr std::array<unsigned, 11> rates{57600, 38400, 28800, 19200, 14400, 9600, 4800, 3600, 2400, 1200, 600};
    if (std::ranges::find(rates, bitsPerSecond) == rates.end()) fail(Error::SerialConfiguration);
    constexpr u8 countEdges = 0x47;
    ports_.write(low16(firstTimer + port - 1), countEdges);
    ports_.write(low16(firstTimer + port - 1), low8(115200 / bitsPerSecond));

    constexpr std::array<u8, 4> lengthCodes{0x00, 0x80, 0x40, 0xC0};
    constexpr std::array<u8, 3> parityCodes{0, 1, 3};
    constexpr u8 clockBy16 = 0x40;
    constexpr u8 statusAffectsVector = 0x04;
    constexpr u8 interruptOnEveryByte = 0x18;
    const u8 length = lengthCodes[(framing.dataBits - 5U) % lengthCodes.size()];
    workspace_.ram[workspace_.address(Field::SerialBits) + port - 1] = length;
    setRegister(port, 0, resetChannel);
    setRegister(port, 4, clockBy16 | framing.stopBits << 2 | parityCodes[framing.parity % parityCodes.size()]);
    setRegister(port, 5, transmitterOn | length >> 1);
    setRegister(2, 1, statusAffectsVector);
    setRegister(2, 2, 0);
    setRegister(port, 1, interruptOnEveryByte);
    workspace_[Field::SerialState] |= port;
    enableReceiver(port);
}

void SerialPorts::enableReceiver(u8 port) {
    setRegister(port, 3, workspace_.ram[workspace_.address(Field::SerialBits) + port - 1] | 1U);
    workspace_[Field::SerialState] |= low8(port << 2);
    setLamps(port, true);
}

void SerialPorts::close(u8 port) {
    setRegister(port, 0, resetChannel);
    workspace_[Field::SerialState] &= low8(~port);
    setLamps(port, false);
}

void SerialPorts::recover(u8 port) {
    if (!isOpen(port)) fail(Error::SerialConfiguration);
    enableReceiver(port);
}

void SerialPorts::transmit(u8 byte) { ports_.write(firstData, byte); }

u8 SerialPorts::receive() { return ports_.read(firstData); }

void SerialPorts::setReady(bool ready) {
    constexpr u8 requestToSend = 0x02;
    if (active()) setRegister(1, 5, transmitterOn | workspace_[Field::SerialBits] >> 1 | (ready ? requestToSend : 0));
}

}  // namespace polybasic::lm80c
