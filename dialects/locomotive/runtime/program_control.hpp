#pragma once

#include "dialects/basic/vm/vm.hpp"
#include "dialects/locomotive/runtime/events.hpp"
#include "dialects/locomotive/runtime/run_state.hpp"
#include "dialects/locomotive/runtime/streams.hpp"
#include "dialects/locomotive/text/tokeniser.hpp"

namespace polybasic::locomotive {

/// Changes, clears and starts the program, and drops what its last run has left behind.
class ProgramControl {
public:
    ProgramControl(basic::Vm& vm, Workspace& workspace, Firmware& firmware, Files& files, Streams& streams,
                   Events& events, RunState& state, Version version, const Quirks& quirks)
        : vm_(vm),
          workspace_(workspace),
          firmware_(firmware),
          files_(files),
          streams_(streams),
          events_(events),
          state_(state),
          version_(version),
          garblesStrings_(quirks.has(Bug::StaleStrings)) {}

    [[nodiscard]] ByteView text() const { return workspace_.program(); }
    /// For a program from the host. Throws an InputError if it does not fit.
    void load(ByteView program);
    /// Keeps the variables.
    void replace(ByteView program);
    /// Warns of constants that are too large, as the firmware does while it tokenises.
    TokenisedLine tokenise(std::string_view line);
    /// Returns false if it had no number.
    bool storeLine(const TokenisedLine& typed);

    /// Forgets the program and the variables.
    void erase();
    /// What NEW does: also closes the files, and fills the memory with zeros.
    void wipeMemory();
    /// What CLEAR does.
    void clearVariables();
    /// Forgets all that points into the program: loops, handlers, timers, functions and the place in the DATA.
    void resetRun();
    /// Drops what a statement that did not end was holding: strings, calls of FN and its stream.
    void abandonStatement();

    const Op* startAt(const Place& place);

private:
    basic::Vm& vm_;
    Workspace& workspace_;
    Firmware& firmware_;
    Files& files_;
    Streams& streams_;
    Events& events_;
    RunState& state_;
    Version version_;
    bool garblesStrings_;
};

}  // namespace polybasic::locomotive
