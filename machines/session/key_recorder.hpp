#pragma once

#include <set>

#include "machines/machine.hpp"

namespace polybasic {

/// Writes down the moves of a machine's keys as a key script, which plays them back to the millisecond.
class KeyRecorder {
public:
    /// The script's time begins now, so this should be the moment at which RUN is entered.
    explicit KeyRecorder(const Machine& machine);

    /// To be called with whatever goes to `Keyboard::setKey`.
    void note(unsigned key, bool down);
    void noteAllReleased();
    /// The script up to now. It ends with every key up.
    [[nodiscard]] std::string script() const;

private:
    void catchUp();

    const Machine& machine_;
    Cycles startedAt_;
    i64 writtenMilliseconds_ = 0;
    std::set<unsigned> down_;
    std::string text_;
};

}  // namespace polybasic
