#include "dialects/locomotive/runtime/run_state.hpp"

#include "core/base/archive.hpp"

namespace polybasic::locomotive {

void ErrorState::serialize(Archive& archive) {
    archive(number, line, statement, blamedLine, handler, inHandler, continuePlace);
}

void RunState::seedRandom(Real seed, const Quirks& quirks) {
    random.seed(seed);
    if (!quirks.has(Bug::SeedExponent) && !real40::isZero(seed)) random.state ^= static_cast<u32>(seed >> 30);
}

void RunState::serialize(Archive& archive) {
    archive(errors, random.state, degrees, tracing, programProtected, ignoresBreak, breakHandler, dataPlace, answer,
            answerUsed, functionArguments, functionStackBytes);
}

}  // namespace polybasic::locomotive
