#pragma once

#include <map>

#include "core/video/video_source.hpp"
#include "frontends/editor/endpoint.hpp"
#include "machines/files/user_file.hpp"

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
    /// The machine is about to be dropped: the last chance for media that could not be saved. It throws nothing.
    virtual void finish(Machine& machine) = 0;
};

/// Speaks the Debug Adapter Protocol; docs/editors.md says what it offers. The host must outlive it.
std::unique_ptr<Endpoint> makeDebugAdapter(AdapterHost& host);

}  // namespace polybasic::editor
