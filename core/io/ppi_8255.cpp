#include "core/io/ppi_8255.hpp"

#include "core/base/archive.hpp"

namespace polybasic {

void Ppi8255::reset() { write(Control, allInputs); }

void Ppi8255::serialize(Archive& archive) { archive(control_, latches_); }

u8 Ppi8255::inputLines(unsigned port) const {
    if (port == PortC) return low8((bit(control_, 3) ? 0xF0 : 0) | (bit(control_, 0) ? 0x0F : 0));
    return bit(control_, port == PortA ? 4 : 1) ? 0xFF : 0;
}

void Ppi8255::drive(unsigned port) {
    const u8 inputs = inputLines(port);
    out_[port].set((latches_[port] & ~inputs) | (pulledUp_[port] & inputs));
}

void Ppi8255::pullDown(const OutputPins& port, u8 lines) {
    for (const unsigned number : {PortA, PortB}) {
        if (&port == &out_[number]) pulledUp_[number] &= low8(~lines);
    }
}

u8 Ppi8255::read(unsigned reg) {
    if (reg >= Control) return 0xFF;
    const u8 inputs = inputLines(reg);
    return inputs == 0 ? latches_[reg] : low8((in_[reg].read() & inputs) | (latches_[reg] & ~inputs));
}

void Ppi8255::write(unsigned reg, u8 value) {
    if (reg < Control) {
        latches_[reg] = value;
        drive(reg);
    } else if (bit(value, 7)) {
        control_ = value;
        latches_ = {};
        // Port C first: it carries the strobes for whatever listens on the others.
        for (const unsigned port : {PortC, PortA, PortB}) drive(port);
    } else {
        const unsigned line = 1U << (value >> 1 & 7);
        write(PortC, low8(bit(value, 0) ? latches_[PortC] | line : latches_[PortC] & ~line));
    }
}

std::vector<RegisterValue> Ppi8255::registers() const {
    std::vector<RegisterValue> values{{"control", control_}};
    for (const unsigned port : {PortA, PortB, PortC}) {
        const u8 inputs = inputLines(port);
        const char* direction = inputs == 0 ? "output" : inputs == 0xFF ? "input" : "half input";
        values.push_back({std::string("port ") + static_cast<char>('A' + port),
                          (in_[port].value() & inputs) | (latches_[port] & ~inputs), 8, direction});
    }
    return values;
}

}  // namespace polybasic
