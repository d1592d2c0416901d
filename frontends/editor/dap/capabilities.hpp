#pragma once

#include "frontends/editor/json.hpp"

namespace polybasic::editor {

/// The body of the answer to `initialize`.
inline Json adapterCapabilities() {
    const Json untrapped = {{"filter", "uncaught"}, {"label", "Errors that end the program"}, {"default", true}};
    const Json all = {{"filter", "all"}, {"label", "All errors, trapped ones too"}, {"default", false}};
    Json capabilities;
    capabilities["exceptionBreakpointFilters"] = Json::array({untrapped, all});
    for (const char* feature : {"ConfigurationDoneRequest", "ConditionalBreakpoints", "HitConditionalBreakpoints",
                                "LogPoints", "DataBreakpoints", "InstructionBreakpoints", "ExceptionInfoRequest",
                                "StepBack", "SteppingGranularity", "SetVariable", "EvaluateForHovers",
                                "ReadMemoryRequest", "WriteMemoryRequest", "DisassembleRequest", "TerminateRequest"})
        capabilities[std::string("supports") + feature] = true;
    return capabilities;
}

}  // namespace polybasic::editor
