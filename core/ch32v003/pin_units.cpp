#include "core/ch32v003/pin_units.hpp"

namespace polybasic {
namespace {

// Each line has four bits of CFGLR.
constexpr u32 gpioPushPull = 0x1;
constexpr u32 gpioPulled = 0x8;
constexpr u32 gpioAllFloating = 0x44444444;
constexpr bool gpioDrives(u32 setting) { return setting % 4 != 0; }
constexpr bool gpioFloats(u32 setting) { return !gpioDrives(setting) && setting != gpioPulled; }

constexpr u32 adcDone = 0x02;

}  // namespace

Ch32Gpio::Ch32Gpio(Scheduler& scheduler)
    : Ch32RegisterFile(scheduler, {{"CFGLR", Configuration}, {"INDR", Input}, {"OUTDR", Output}}) {}

u32 Ch32Gpio::linesWhere(bool (*test)(u32)) const {
    u32 lines = 0;
    for (unsigned line = 0; line < out_.width(); ++line)
        lines |= test(at(Configuration) >> 4 * line & 0xF) ? 1U << line : 0;
    return lines;
}

u32 Ch32Gpio::inspect(u32 offset) const {
    if (offset != Input) return Ch32RegisterFile::inspect(offset);
    const u32 driven = linesWhere(gpioDrives);
    return (at(Output) & driven) | (in_.value() & ~driven);
}

Peripheral::Reading Ch32Gpio::load(u32 offset) {
    in_.read();
    return {inspect(offset)};
}

void Ch32Gpio::store(u32 offset, u32 value) {
    if (offset == SetAndClear) {
        at(Output) = (at(Output) & ~(value >> 16)) | low8(value);
    } else if (offset == Clear) {
        at(Output) &= ~value;
    } else {
        Ch32RegisterFile::store(offset, value);
    }
    out_.set(low8(at(Output) | linesWhere(gpioFloats)));
}

void Ch32Gpio::reset() {
    Ch32RegisterFile::reset();
    store(Configuration, gpioAllFloating);
}

void Ch32Gpio::configure(unsigned line, u32 setting, bool level) {
    at(Configuration) = (at(Configuration) & ~(0xFU << 4 * line)) | setting << 4 * line;
    store(level ? SetAndClear : Clear, 1U << line);
}

void Ch32Gpio::driveLine(unsigned line, bool level) { configure(line, gpioPushPull, level); }

bool Ch32Gpio::readPulledUp(unsigned line) {
    configure(line, gpioPulled, true);
    return bit(load(Input).value, line);
}

void Ch32ExternalInterrupts::store(u32 offset, u32 value) {
    Ch32RegisterFile::store(offset, offset == Flags ? at(Flags) & ~value : value);
    sense(levels_);
}

void Ch32ExternalInterrupts::reset() {
    Ch32RegisterFile::reset();
    sense(lines_.value());
}

void Ch32ExternalInterrupts::sense(u32 levels) {
    at(Flags) |= (levels ^ levels_) & ((levels & at(Rising)) | (~levels & at(Falling)));
    levels_ = levels;
    interrupt_.set((at(Flags) & at(Enables)) != 0 ? 1 : 0);
}

Ch32Adc::Ch32Adc(Scheduler& scheduler)
    : Ch32RegisterFile(scheduler, {{"STATR", Status}, {"CTLR2", Control}, {"RSQR3", Sequence}, {"RDATAR", Result}}) {
    for (unsigned channel = 0; channel < 8; ++channel)
        channels_.emplace_back(*this, "channel_" + std::to_string(channel), 10, 0);
}

Peripheral::Reading Ch32Adc::load(u32 offset) {
    if (offset == Result) at(Status) &= ~adcDone;
    return {inspect(offset), offset == Status ? alarm() : 0};
}

void Ch32Adc::store(u32 offset, u32 value) {
    constexpr u32 start = 1U << 22;
    constexpr u32 calibrate = 0x0C;
    if (offset == Control && (value & start) != 0) wakeAt(now() + conversionCycles);
    Ch32RegisterFile::store(offset, offset == Control ? value & ~(start | calibrate) : value);
}

void Ch32Adc::reset() {
    Ch32RegisterFile::reset();
    wakeAt(never);
}

void Ch32Adc::onAlarm() {
    at(Result) = sample(at(Sequence) & 0x1F);
    at(Status) |= adcDone;
}

}  // namespace polybasic
