#include "core/io/printer.hpp"

#include "core/base/archive.hpp"

namespace polybasic {

Printer::Printer(Scheduler& scheduler)
    : Device(scheduler), strobe_(*this, "strobe", 1, 0, [this](u32 level) { strobeChanged(level != 0); }) {}

void Printer::print(u8 byte) {
    ++printedCount_;
    send(byte);
}

void Printer::reset() { latch(0); }

void Printer::serialize(Archive& archive) {
    archive(latched_, printedCount_);
    latch(latched_);
}

void Printer::write(unsigned /*reg*/, u8 value) { latch(value); }

std::vector<RegisterValue> Printer::registers() const {
    return {{"data", data_.value()}, {"strobe", strobe_.value(), 1}, {"printed", printedCount_, 32, "bytes"}};
}

void Printer::latch(u8 value) {
    latched_ = value;
    data_.tie(0xFF, value);
}

void Printer::strobeChanged(bool asserted) {
    if (asserted && offline_.read() == 0) print(low8(data_.read()));
}

}  // namespace polybasic
