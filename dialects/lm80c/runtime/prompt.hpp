#pragma once

#include "dialects/lm80c/firmware/firmware.hpp"
#include "dialects/lm80c/keywords.hpp"
#include "dialects/lm80c/memory/storage.hpp"

namespace polybasic::lm80c {

using basic::Op;
using basic::Place;

/// The address of the colon or the line end that the original has reached when it is about to go on at this place.
u16 separatorBefore(basic::CodeCache& code, const Place& place);

/// What goes on between programs: how they end, and the commands and lines that are typed.
class Prompt {
public:
    Prompt(basic::Vm& vm, const Workspace& workspace, const Keywords& keywords, Firmware& firmware, Storage& storage,
           RunState& state)
        : vm_(vm), workspace_(workspace), keywords_(keywords), firmware_(firmware), storage_(storage), state_(state) {}

    /// These three go back to the prompt.
    const Op* show();
    const Op* endProgram(const Place& resume);
    const Op* breakProgram(const Place& resume);
    /// Puts where CONT would go on into the workspace.
    void publishContinuation();
    /// Where CONT goes on, which a program may have poked.
    [[nodiscard]] Place continuation() const;
    /// Looks at one waiting key, as the original does before each statement. Returns true if it is a break key.
    bool breakKeyPressed();

    [[nodiscard]] BasicError describeError(int errorCode) const;
    void handleError(int errorCode);
    void handleFault();
    /// Takes what has been typed so far.
    void readCommand();

private:
    void keepContinuation(const Place& resume);
    void finishMessage(i32 number);
    void takeCommand();

    basic::Vm& vm_;
    const Workspace& workspace_;
    const Keywords& keywords_;
    Firmware& firmware_;
    Storage& storage_;
    RunState& state_;
};

}  // namespace polybasic::lm80c
