#pragma once

#include <string>

#include "core/base/types.hpp"
#include "dialects/engine/quirks.hpp"

namespace polybasic::basic_f {

/// The firmware's bugs, in the order of `allQuirks`.
enum class Bug : u8 {
    ThenLabel,
    LogOfOne,
    CalcBuffer,
    ContLine,
    NumRounding,
    PlotList,
    TimeBase,
    LowestInteger,
    DimNegative,
    LongStatement,
    ExeSkip,
    CloseConsole,
    CloseTape,
};

std::span<const Quirk> allQuirks();
/// What `check` says of a line that would meet it.
std::string warningAbout(Bug bug);

}  // namespace polybasic::basic_f
