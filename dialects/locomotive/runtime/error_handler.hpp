#pragma once

#include "dialects/locomotive/runtime/prompt.hpp"

namespace polybasic::locomotive {

/// Takes an error to the program's ON ERROR routine, or reports it and stops.
class ErrorHandler {
public:
    ErrorHandler(basic::Vm& vm, Firmware& firmware, Files& files, ProgramControl& program, Prompt& prompt,
                 RunState& state, Version version)
        : vm_(vm),
          firmware_(firmware),
          files_(files),
          program_(program),
          prompt_(prompt),
          state_(state),
          version_(version) {}

    // As basic::Vm describes them.
    [[nodiscard]] BasicError describeError(int errorCode) const { return describe(errorCode, lineToBlame()); }
    void handleError(int errorCode);
    void handleFault();

    /// Reports the present error, whatever routine the program has for it.
    const Op* stopOnError();

private:
    [[nodiscard]] i32 lineToBlame() const;
    [[nodiscard]] BasicError describe(int errorCode, i32 line) const;

    basic::Vm& vm_;
    Firmware& firmware_;
    Files& files_;
    ProgramControl& program_;
    Prompt& prompt_;
    RunState& state_;
    ErrorState& errors_ = state_.errors;
    Version version_;
};

}  // namespace polybasic::locomotive
