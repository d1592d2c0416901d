#pragma once

#include "machines/debug/stop_rules.hpp"
#include "machines/machine.hpp"

namespace polybasic {

/// Serves watchpoints. The buses report accesses by the processor and to a video chip's own memory. What they cannot
/// report (a native statement's writes, a screen that lies in RAM) is found by comparing with a copy.
class AccessWatcher final : private AccessObserver {
public:
    using Alarm = std::function<void(std::string description)>;

    AccessWatcher(Machine& machine, Alarm alarm) : machine_(machine), alarm_(std::move(alarm)) {}
    AccessWatcher(const AccessWatcher&) = delete;
    AccessWatcher& operator=(const AccessWatcher&) = delete;
    ~AccessWatcher() override { watch({}); }

    /// With none, the buses run at full speed.
    void watch(const std::vector<Watchpoint>& watchpoints);
    /// Takes the memory as it is now for unchanged.
    void rebase();
    /// Raises the alarm if a byte that is watched for writes has changed.
    void compare();

private:
    struct Copy {
        AccessSpace kind;
        MemorySpace space;
        u32 offset;
        Bytes bytes;
    };

    void accessed(AccessSpace space, u32 address, u8 value, bool written) override;
    void compare(Copy& copy);

    Machine& machine_;
    Alarm alarm_;
    std::vector<Watchpoint> watchpoints_;
    std::vector<Copy> copies_;
};

/// "memory", "port" or "VRAM".
std::string_view nameOf(AccessSpace space);

}  // namespace polybasic
