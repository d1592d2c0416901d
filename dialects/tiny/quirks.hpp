#pragma once

#include "dialects/basic/quirks.hpp"

namespace polybasic::tiny {

/// The firmware's bugs; `quirkTable` says what each is.
enum class Bug : u8 {
    RunSkipsLineZero,
    JumpToOwnLine,
    NinthGosub,
    ErrorsFinishLine,
    MissingOperand,
    ListFillOverrun,
    LowestNumber,
    DelayWraps,
    InputMinus,
    BackslashAtEnd,
};

using Quirks = basic::Quirks<Bug>;

basic::QuirkTable<Bug> quirkTable();

}  // namespace polybasic::tiny
