#pragma once

#include "dialects/basic/quirks.hpp"
#include "dialects/lm80c/version.hpp"

namespace polybasic::lm80c {

/// The firmware's bugs; `quirkTable` says what each is.
enum class Bug : u8 {
    ElseSkip,
    RemainderScratch,
    ReturnToDirect,
    DivisionWraps,
    InstrOverwrites,
    InstrEmpty,
    ValBlank,
    UncheckedArgument,
    ListPastEnd,
    ListExpandsGraphics,
    KeyListing,
    SecondPortSilences,
    LateEof,
    FailedOpen,
    AppendClose,
    BadNameExists,
    RenameEndsLine,
};

using Quirks = basic::Quirks<Bug>;

basic::QuirkTable<Bug> quirkTable(const Version& version);

}  // namespace polybasic::lm80c
