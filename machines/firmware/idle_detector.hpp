#pragma once

#include <algorithm>

#include "core/base/archive.hpp"
#include "core/cpu/z80_registers.hpp"

namespace polybasic {

/// Tells from samples of a Z80's registers when firmware that we know nothing about is waiting for something.
/// It is if it keeps to a few states; or, for loops that count as they wait, to a few addresses for a long time.
class IdleDetector {
public:
    static constexpr double sampleSeconds = 0.001;

    /// It has shown that it is busy.
    void restart() { *this = {}; }
    [[nodiscard]] bool idle() const { return idle_; }

    void sample(const Z80Registers& cpu) {
        u32 state = cpu.pc;
        for (const u16 value : {cpu.bc, cpu.de, cpu.hl, cpu.ix, cpu.iy, cpu.sp}) state = state * 65599 + value;
        note(states_, state);
        note(addresses_, cpu.pc);
        if (++samples_ < samplesPerWindow) return;
        windowsInOneLoop_ = addresses_.size() <= few ? std::min(windowsInOneLoop_ + 1, longWait) : 0;
        idle_ = states_.size() <= few || windowsInOneLoop_ == longWait;
        states_.clear();
        addresses_.clear();
        samples_ = 0;
    }

    void serialize(Archive& archive) {
        archive(states_, addresses_, samples_, windowsInOneLoop_, idle_);
        archive.require(std::max(states_.size(), addresses_.size()) <= samplesPerWindow);
    }

private:
    static constexpr u32 samplesPerWindow = 100, few = 24, longWait = 50;

    static void note(std::vector<u32>& seen, u32 value) {
        if (seen.size() <= few && std::ranges::find(seen, value) == seen.end()) seen.push_back(value);
    }

    std::vector<u32> states_;
    std::vector<u32> addresses_;
    u32 samples_ = 0;
    u32 windowsInOneLoop_ = 0;
    bool idle_ = false;
};

}  // namespace polybasic
