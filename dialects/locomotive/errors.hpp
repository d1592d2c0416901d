#pragma once

#include <string_view>

#include "core/base/types.hpp"
#include "dialects/basic/vm/error.hpp"

namespace polybasic::locomotive {

/// The values of ERR.
enum class Error : u16 {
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
    /// These two are never seen by a program: one is a break in 1.0, the other a fault.
    Interrupted = 0x100,
    EndOfTape,
};

inline constexpr const char* endOfTapeMessage = "the tape has ended without the file that was asked for";

[[noreturn]] inline void fail(Error error) { basic::fail(static_cast<int>(error)); }

enum class Version : u8;
std::string_view messageOf(int error, Version version);

}  // namespace polybasic::locomotive
