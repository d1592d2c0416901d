#pragma once

#include "frontends/editor/dap/program_source.hpp"

namespace polybasic::editor {

/// A `launch` request that has been made ready. Nothing runs yet.
struct Launched {
    std::unique_ptr<Debuggee> debuggee;
    /// Its warnings include a guess at the machine.
    Launch launch;
    bool stopOnEntry = false;
    bool debugs = true;
    /// A multiple of the machine's own pace; 0 is flat out.
    double speed = 0;
};

/// Throws an InputError, and then leaves `source` as it was.
Launched prepareLaunch(const Json& arguments, AdapterHost& host, ProgramSource& source, Triggers& triggers,
                       Debuggee::Listener& listener);
/// The same for `attach`, which takes the machine that the host shows as it is.
Launched prepareAttachment(const Json& arguments, AdapterHost& host, ProgramSource& source, Triggers& triggers,
                           Debuggee::Listener& listener);

}  // namespace polybasic::editor
