#include "machines/live/pacer.hpp"

#include <algorithm>
#include <cmath>

#include "core/sound/sound_source.hpp"

namespace polybasic {

double Pacer::secondsDue(double hostSeconds, double speed) {
    constexpr double longestStall = 0.25, forgettingSeconds = 20;
    const double seconds = std::min(hostSeconds, longestStall);
    reserveSeconds_ =
        std::max({leastReserveSeconds, 1.5 * seconds, reserveSeconds_ * (1 - seconds / forgettingSeconds)});
    return seconds * speed;
}

std::vector<i16> Pacer::fit(std::span<const i16> samples, double speed, std::size_t queuedPairs) {
    constexpr double mostStretch = 0.005, mostReserves = 3;
    const double reserve = reserveSeconds_ * sampleRate;
    const double fullness = static_cast<double>(queuedPairs) / reserve;
    const std::size_t pairs = samples.size() / 2;
    if (pairs == 0 || fullness > mostReserves) return {};

    std::vector<i16> output(queuedPairs == 0 ? 2 * static_cast<std::size_t>(reserve) : 0);
    const double step = speed * (1 + mostStretch * std::clamp(2 * (fullness - 1), -1.0, 1.0));
    for (; position_ < static_cast<double>(pairs); position_ += step) {
        const auto pair = static_cast<std::size_t>(position_);
        const double fraction = position_ - static_cast<double>(pair);
        const double left = pair == 0 ? previousLeft_ : samples[2 * pair - 2];
        const double right = pair == 0 ? previousRight_ : samples[2 * pair - 1];
        output.push_back(static_cast<i16>(left + (samples[2 * pair] - left) * fraction));
        output.push_back(static_cast<i16>(right + (samples[2 * pair + 1] - right) * fraction));
    }
    position_ -= static_cast<double>(pairs);
    previousLeft_ = samples[2 * pairs - 2];
    previousRight_ = samples[2 * pairs - 1];
    return output;
}

}  // namespace polybasic
