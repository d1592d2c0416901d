#pragma once

#include <string_view>

#include "core/base/types.hpp"

namespace polybasic::locomotive {

/// The values of ERR.
enum class Error : u8 {
    None,
    UnexpectedNext,
    Syntax,
    UnexpectedReturn,
    DataExhausted,
    ImproperArgument,
    Overflow,
    MemoryFull,
    NoSuchLine,
    SubscriptOutOfRange,
    AlreadyDimensioned,
    DivisionByZero,
    InvalidDirectCommand,
    TypeMismatch,
    StringSpaceFull,
    StringTooLong,
    StringTooComplex,
    CannotContinue,
    UnknownFunction,
    ResumeMissing,
    UnexpectedResume,
    DirectCommandFound,
    OperandMissing,
    LineTooLong,
    EofMet,
    FileType,
    NextMissing,
    FileAlreadyOpen,
    UnknownCommand,
    WendMissing,
    UnexpectedWend,
    FileNotOpen,
    BrokenIn,
};

enum class Version : u8;
std::string_view messageOf(int error, Version version);

}  // namespace polybasic::locomotive
