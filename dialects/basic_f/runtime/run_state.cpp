#include "dialects/basic_f/runtime/run_state.hpp"

#include "core/base/archive.hpp"

namespace polybasic::basic_f {

void RunState::Traps::serialize(Archive& archive) { archive(errors, events); }

void RunState::forgetProgram() {
    traps = stoppedTraps = {};
    errorHandler = eventHandler = continuation = std::nullopt;
    level = ProgramLevel;
    errorDue = false;
}

void RunState::serialize(Archive& archive) {
    archive(traps, stoppedTraps, errorHandler, eventHandler, continuation, level, errorDue, blamedLine);
    archive(tracing, stepping, stopAsked, justContinued, abortTime, usesBuffer, calcGaveConstant, leftIsCalcConstant);
    archive(greeted, prompt, numbersLines, lastLineNumber, lineNumberStep, channel, answer, listPaused, utility,
            integerSeed);
}

}  // namespace polybasic::basic_f
