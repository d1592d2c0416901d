#pragma once

#include "frontends/editor/dap/debug_adapter.hpp"
#include "frontends/editor/dap/debuggee.hpp"
#include "frontends/editor/json.hpp"

/// The answers to the requests that look at the machine or change it. Each may throw an InputError.
namespace polybasic::editor::dap {

struct Request {
    Debuggee& debuggee;
    Machine& machine;
    const Json& arguments;
    AdapterHost& host;
};

// variables.cpp
Json scopes(const Request& request);
Json variables(const Request& request);
Json setVariable(const Request& request);
Json evaluate(const Request& request);
Json dataBreakpointInfo(const Request& request);

// memory.cpp
std::string referenceTo(u32 address);
/// The processor's address that a reference and an offset lead to.
u32 addressIn(const Json& arguments, std::string_view referenceName);
Json readMemory(const Request& request);
Json writeMemory(const Request& request);
Json disassemble(const Request& request);

// devices.cpp
Json screen(const Request& request);
Json video(const Request& request);
Json sound(const Request& request);
Json key(const Request& request);

}  // namespace polybasic::editor::dap
