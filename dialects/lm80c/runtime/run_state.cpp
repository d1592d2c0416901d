#include "dialects/lm80c/runtime/run_state.hpp"

#include "core/base/archive.hpp"

namespace polybasic::lm80c {

void RunState::serialize(Archive& archive) {
    archive(continuePlace, itemPointer, functionStackBytes, directLineOverwritten, listingHeld, errorLine, phase,
            shortOfMemory, deliversInterrupts, suspended);
    archive.require(functionStackBytes >= 0 && functionStackBytes <= 0x10000);
}

}  // namespace polybasic::lm80c
