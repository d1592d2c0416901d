#pragma once

#include <vector>

#include "dialects/engine/quirks.hpp"
#include "dialects/lm80c/version.hpp"

namespace polybasic::lm80c {

/// The firmware's bugs; `describeQuirks` says what each is.
struct Quirks {
    bool on = true;

    bool elseSkip = on;
    bool remainderScratch = on;
    bool returnToDirect = on;
    bool divisionWraps = on;
    bool instrOverwrites = on;
    bool instrEmpty = on;
    bool valBlank = on;
    bool uncheckedArgument = on;
    bool listPastEnd = on;
    bool listExpandsGraphics = on;
    bool keyListing = on;
    bool secondPortSilences = on;
    bool lateEof = on;
    bool failedOpen = on;
    bool appendClose = on;
    bool badNameExists = on;
    bool renameEndsLine = on;
};

std::vector<Quirk> describeQuirks(const Version& version);

}  // namespace polybasic::lm80c
