#pragma once

#include "dialects/engine/quirks.hpp"
#include "dialects/locomotive/version.hpp"

namespace polybasic::locomotive {

/// The firmware's bugs; `describeQuirks` says what each is.
struct Quirks {
    Quirks(Version version, bool on) : Quirks(on, on && version == Version::Basic10) {}

    bool waitMask;
    bool nextList;
    bool seedExponent;
    bool eofUsesMark;
    bool decBracket;
    bool dataColon;
    bool stackStaysFull;
    bool unsetPosition;
    bool usingLimits;

private:
    Quirks(bool both, bool early)
        : waitMask(both),
          nextList(both),
          seedExponent(both),
          eofUsesMark(both),
          decBracket(early),
          dataColon(early),
          stackStaysFull(early),
          unsetPosition(early),
          usingLimits(early) {}
};

std::vector<Quirk> describeQuirks(Version version);

}  // namespace polybasic::locomotive
