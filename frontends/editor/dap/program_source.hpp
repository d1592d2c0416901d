#pragma once

#include "frontends/editor/dap/debug_adapter.hpp"
#include "frontends/editor/dap/debuggee.hpp"
#include "frontends/editor/dap/source_map.hpp"
#include "frontends/editor/json.hpp"

namespace polybasic::editor {

/// How the client counts, and names files.
struct ClientHabits {
    int firstRow = 1;
    int firstColumn = 1;
    bool usesUris = false;
};

/// The text that the editor shows for the program: its file, or a listing of memory if the file is no listing or the
/// program has loaded another.
class ProgramSource {
public:
    explicit ProgramSource(const ClientHabits& habits) : habits_(habits) {}

    void setFile(const UserFile& file, const Profile& profile);
    [[nodiscard]] const std::string& path() const { return path_; }
    /// Looks at what the machine holds now.
    void follow(const Machine& machine);

    [[nodiscard]] const SourceMap& map(bool ofFile) const { return ofFile ? fileMap_ : memoryMap_; }
    [[nodiscard]] const SourceMap& shownMap() const { return map(memoryListing_.empty()); }
    [[nodiscard]] const std::string& memoryListing() const { return memoryListing_; }
    /// Adds `source`, `line` and `column` to a frame or an event, if the line has a row.
    void locate(Json& item, std::optional<int> line, int statement = 0) const;

    /// Machine code if any is running, the statement, and the open GOSUBs and loops, innermost first.
    Json stackFrames(Debuggee& debuggee) const;

private:
    [[nodiscard]] Json shownSource() const;

    const ClientHabits& habits_;
    std::string path_;
    SourceMap fileMap_;
    /// Empty while the file is shown.
    std::string memoryListing_;
    SourceMap memoryMap_;
    /// Editors keep the text of a reference, so each listing gets its own.
    int reference_ = 0;
};

}  // namespace polybasic::editor
