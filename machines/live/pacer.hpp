#pragma once

#include <optional>

#include "core/base/types.hpp"

namespace polybasic {

/// Keeps a machine in step with the host's clock, and its sound in step with the sound card's.
///
/// The machine runs for as long as the host has taken, so the display's refresh rate does not matter and no sound
/// device is needed. The two clocks drift apart, so the sound is stretched, inaudibly, to keep a small reserve queued.
class Pacer {
public:
    /// The machine's time that is due after this much of the host's. A long stall is not made up for.
    double secondsDue(double hostSeconds, double speed);
    /// What to queue for stereo `samples` made at `speed`, given how many sample pairs are still waiting to be played.
    std::vector<i16> fit(std::span<const i16> samples, double speed, std::size_t queuedPairs);

private:
    static constexpr double leastReserveSeconds = 0.05;

    /// It grows when the host is slow to come back, and shrinks again.
    double reserveSeconds_ = leastReserveSeconds;
    /// Where the next output sample lies; 0 is the last pair of the call before.
    double position_ = 0;
    i16 previousLeft_ = 0;
    i16 previousRight_ = 0;
};

}  // namespace polybasic
