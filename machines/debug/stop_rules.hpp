#pragma once

#include <map>
#include <optional>

#include "core/bus/inspection.hpp"

namespace polybasic {

struct Breakpoint {
    /// Empty to stop every time.
    std::string condition;
    bool enabled = true;
    unsigned hits = 0;
};

struct Watch {
    std::string expression;
    bool stopsOnChange = false;
    /// Its value before the last statement, while it stops on change.
    std::optional<std::string> previous;
};

struct Watchpoint {
    bool operator==(const Watchpoint&) const = default;

    AccessSpace space = AccessSpace::Memory;
    /// A range of ports below 256 matches the low byte of the port address.
    u32 first = 0;
    u32 last = 0;
    bool onRead = false;
    bool onWrite = true;
};

/// Everything that the user has asked the debugger to stop at. It may be changed freely between runs.
struct StopRules {
    /// Adds a breakpoint, or takes away the one that is there.
    template <class Place>
    static void toggle(std::map<Place, Breakpoint>& breakpoints, Place place) {
        if (breakpoints.erase(place) == 0) breakpoints[place] = {};
    }

    std::map<int, Breakpoint> lines;
    std::map<u32, Breakpoint> addresses;
    std::vector<Watch> watches;
    std::vector<Watchpoint> watchpoints;
    bool onError = false;
};

}  // namespace polybasic
