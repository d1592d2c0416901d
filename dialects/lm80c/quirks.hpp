#pragma once

#include <vector>

#include "dialects/engine/quirks.hpp"
#include "dialects/lm80c/model.hpp"

namespace polybasic::lm80c {

/// The firmware's bugs; `describeQuirks` says what each is.
struct Quirks {
    explicit Quirks(bool on)
        : elseSkip(on),
          remainderScratch(on),
          lateEof(on),
          failedOpen(on),
          appendClose(on),
          badNameExists(on),
          renameEndsLine(on),
          returnToDirect(on),
          divisionWraps(on),
          instrOverwrites(on),
          instrEmpty(on),
          listPastEnd(on),
          listExpandsGraphics(on),
          keyListing(on),
          secondPortSilences(on),
          valBlank(on) {}

    bool elseSkip;
    bool remainderScratch;
    bool lateEof;
    bool failedOpen;
    bool appendClose;
    bool badNameExists;
    bool renameEndsLine;
    bool returnToDirect;
    bool divisionWraps;
    bool instrOverwrites;
    bool instrEmpty;
    bool listPastEnd;
    bool listExpandsGraphics;
    bool keyListing;
    bool secondPortSilences;
    bool valBlank;
};

std::vector<Quirk> describeQuirks(const Model& model);

}  // namespace polybasic::lm80c
