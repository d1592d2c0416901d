#pragma once

#include "frontends/editor/dap/program_source.hpp"

namespace polybasic::editor {

/// Keeps the triggers as the editor sets them, which it may do before the launch. Each `set` answers its request.
class BreakpointBook {
public:
    BreakpointBook(const ProgramSource& program, const ClientHabits& habits, AdapterHost& host)
        : program_(program), habits_(habits), host_(host) {}

    Json setLines(const Json& arguments);
    Json setData(const Json& arguments);
    Json setInstructions(const Json& arguments);
    /// The program is known now. Gives the breakpoints of which something else has been said.
    std::vector<Json> bindToProgram();

    Triggers triggers;

private:
    [[nodiscard]] SourceMap previewOf(const std::string& path) const;
    Json bind(Trigger& trigger, const SourceMap& map) const;
    /// Answers for each of the request's breakpoints; `place` says where it is, or throws an InputError.
    Json add(Trigger::Kind kind, const Json::array_t& wanted, const std::function<Json(Trigger&, const Json&)>& place);

    const ProgramSource& program_;
    const ClientHabits& habits_;
    AdapterHost& host_;
    int lastId_ = 0;
    /// By id, for those in a file: its path, and what the editor was told.
    std::map<int, std::pair<std::string, Json>> filed_;
};

}  // namespace polybasic::editor
