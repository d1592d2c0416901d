#pragma once

#include "dialects/basic/quirks.hpp"

namespace polybasic::basic_f {

/// The firmware's bugs; `quirkTable` says what each is.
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

using Quirks = basic::Quirks<Bug>;

basic::QuirkTable<Bug> quirkTable();

}  // namespace polybasic::basic_f
