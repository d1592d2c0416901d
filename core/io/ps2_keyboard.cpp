#include "core/io/ps2_keyboard.hpp"

#include <algorithm>
#include <bit>

#include "core/base/archive.hpp"

namespace polybasic {
namespace {

constexpr unsigned ps2Phases = 22;
/// Room for every key to be pressed and released; repeats are dropped long before.
constexpr std::size_t ps2LongestQueue = 1024;
constexpr Cycles ps2HalfPeriodMicroseconds = 40;
constexpr Cycles ps2GapMicroseconds = 1200;
constexpr Cycles ps2RepeatDelayMicroseconds = 500'000;
constexpr Cycles ps2RepeatMicroseconds = 91'700;

/// Start bit, data, odd parity and stop bit, the first to be sent lowest.
unsigned ps2Frame(u8 byte) { return unsigned{byte} << 1 | (std::popcount(byte) % 2 == 0 ? 0x200U : 0) | 0x400U; }

}  // namespace

Cycles Ps2Keyboard::microseconds(Cycles count) const {
    return std::max<Cycles>(1, scheduler().hertz() * count / 1'000'000);
}

void Ps2Keyboard::setKey(unsigned key, bool down) {
    if (key == 0 || key >= down_.size() || down_[key] == down) return;
    down_[key] = down;
    if (down) {
        repeatingKey_ = low8(key);
        repeatAt_ = now() + microseconds(ps2RepeatDelayMicroseconds);
        queue({low8(key)});
    } else {
        if (key == repeatingKey_) repeatAt_ = never;
        queue({releasePrefix, low8(key)});
    }
}

void Ps2Keyboard::releaseAllKeys() {
    for (unsigned key = 0; key < down_.size(); ++key) setKey(key, false);
}

void Ps2Keyboard::queue(std::initializer_list<u8> bytes) {
    if (unsent_.size() + bytes.size() > ps2LongestQueue) return;
    if (unsent_.empty()) wakeAt(now() + microseconds(ps2GapMicroseconds));
    unsent_.insert(unsent_.end(), bytes);
}

void Ps2Keyboard::onAlarm() {
    if (unsent_.empty()) {
        if (now() < repeatAt_) return wakeAt(repeatAt_);
        repeatAt_ = now() + microseconds(ps2RepeatMicroseconds);
        return queue({repeatingKey_});
    }
    const u8 byte = unsent_.front();
    if (phase_ == ps2Phases) {
        clock_.set(1);
        phase_ = 0;
        unsent_.pop_front();
        return wakeAt(unsent_.empty() ? std::max(repeatAt_, now()) : now() + microseconds(ps2GapMicroseconds));
    }
    clock_.set(phase_ % 2 == 0 ? 1 : 0);
    data_.set(ps2Frame(byte) >> phase_ / 2 & 1);
    if (++phase_ == ps2Phases && receiver_) receiver_(byte);
    wakeAt(now() + microseconds(ps2HalfPeriodMicroseconds));
}

void Ps2Keyboard::reset() {
    down_ = {};
    unsent_.clear();
    phase_ = 0;
    repeatAt_ = never;
    wakeAt(never);
    clock_.set(1);
    data_.set(1);
}

void Ps2Keyboard::serialize(Archive& archive) {
    archive(down_, unsent_, phase_, repeatingKey_, repeatAt_);
    archive.require(unsent_.size() <= ps2LongestQueue && phase_ <= ps2Phases);
}

std::vector<RegisterValue> Ps2Keyboard::registers() const {
    return {{"sending", unsent_.empty() ? 0U : unsent_.front()},
            {"unsent", static_cast<u32>(unsent_.size()), 16, "bytes"},
            {"clock", clock_.value(), 1},
            {"data", data_.value(), 1}};
}

}  // namespace polybasic
