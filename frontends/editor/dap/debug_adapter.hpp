#pragma once

#include <map>

#include "core/video/video_source.hpp"
#include "frontends/editor/endpoint.hpp"
#include "machines/live/live_machine.hpp"

namespace polybasic::editor {

/// What `launch` asks of the machine.
struct Equipment {
    /// "native" or "rom"; empty for whichever the program needs.
    std::string engine;
    bool fixBugs = false;
    /// Paths, by slot.
    std::map<std::string, std::string> media;
};

/// All that the adapter needs from the world outside. Every failure is an InputError.
class AdapterHost {
public:
    virtual ~AdapterHost() = default;

    /// As the editor would name the file.
    virtual std::string fullPath(const std::string& path) = 0;
    virtual bool isSameFile(const std::string& first, const std::string& second) = 0;
    virtual UserFile open(const std::string& path) = 0;
    virtual void write(const std::string& path, ByteView contents) = 0;
    virtual Bytes encodePng(const Picture& picture) = 0;
    /// Switched on, with its media.
    virtual std::unique_ptr<Machine> build(const Profile& profile, const Equipment& equipment,
                                           const UserFile& program) = 0;
    /// A host that shows the machine keeps a share of it.
    virtual std::shared_ptr<LiveMachine> goLive(std::unique_ptr<Machine> machine) {
        return std::make_shared<LiveMachine>(std::move(machine));
    }
    /// The machine for `attach`. Null if it shows none.
    virtual std::shared_ptr<LiveMachine> shownMachine() { return nullptr; }
    /// The machine is about to be dropped: the last chance for media that could not be saved. It throws nothing.
    virtual void finish(Machine& machine) = 0;
};

class DebugEndpoint : public Endpoint {
public:
    /// For a host that keeps the machine's pace itself, in place of `work`: runs it for this much of its own time.
    /// Returns false, and does nothing, unless a program is being debugged.
    virtual bool advance(double seconds) = 0;
    /// Whether the machine has to stand still until the client has set its breakpoints.
    [[nodiscard]] virtual bool awaitsConfiguration() const = 0;
};

/// Speaks the Debug Adapter Protocol; docs/editors.md says what it offers. The host must outlive it.
std::unique_ptr<DebugEndpoint> makeDebugAdapter(AdapterHost& host);

}  // namespace polybasic::editor
