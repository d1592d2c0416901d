#pragma once

#include "dialects/basic/quirks.hpp"
#include "dialects/locomotive/version.hpp"

namespace polybasic::locomotive {

/// The firmware's bugs; `quirkTable` says what each is.
enum class Bug : u8 {
    WaitMask,
    NextList,
    SeedExponent,
    EofUsesMark,
    DecBracket,
    DataColon,
    StackStaysFull,
    UnsetPosition,
    UsingLimits,
    FirstPower,
    RemarkBar,
    StaleStrings,
};

using Quirks = basic::Quirks<Bug>;

basic::QuirkTable<Bug> quirkTable(Version version);

}  // namespace polybasic::locomotive
