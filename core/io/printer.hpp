#pragma once

#include "core/bus/device.hpp"
#include "core/io/byte_stream.hpp"

namespace polybasic {

/// A printer on a parallel port, always ready. It takes a byte as its strobe is asserted.
///
/// Pins: `data` and `strobe` in; `offline` in, which makes it ignore the strobe; `busy` out.
/// Port register 0 is a latch that stands for data lines with no wire.
class Printer final : public Device, public ByteStream {
public:
    explicit Printer(Scheduler& scheduler);

    /// Prints without the handshake, for native dialects.
    void print(u8 byte);

    void reset() override;
    void serialize(Archive& archive) override;
    void write(unsigned reg, u8 value) override;
    [[nodiscard]] std::vector<RegisterValue> registers() const override;

private:
    void latch(u8 value);
    void strobeChanged(bool asserted);

    InputPins data_{*this, "data", 8, 0};
    InputPins strobe_;
    InputPins offline_{*this, "offline", 1, 0};
    OutputPins busy_{*this, "busy", 1};
    u8 latched_ = 0;
    u32 printedCount_ = 0;
};

}  // namespace polybasic
