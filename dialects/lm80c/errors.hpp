#pragma once

#include <string>

#include "dialects/basic/vm/error.hpp"
#include "dialects/lm80c/version.hpp"

namespace polybasic::lm80c {

/// By their place in the firmware's list, from 1. Programs never see the numbers; reports do.
enum class Error : u8 {
    NextWithoutFor = 1,
    Syntax,
    ReturnWithoutGosub,
    OutOfData,
    IllegalFunctionCall,
    Overflow,
    OutOfMemory,
    UndefinedLine,
    BadSubscript,
    RedimensionedArray,
    DivisionByZero,
    IllegalDirect,
    TypeMismatch,
    OutOfStringSpace,
    StringTooLong,
    FormulaTooComplex,
    CannotContinue,
    UndefinedFunction,
    MissingOperand,
    HexFormat,
    BinFormat,
    NoGraphicsMode,
    SerialConfiguration,
    SerialAlreadyOpen,
    SerialOverrun,
    HelpCall,
    IllegalIndirect,
    DeviceNotReady,
    /// On the 32K: DOS Not Enabled.
    FileOpenClose,
    NameString,
    DiskGeometry,
    Save,
    Load,
    DiskFull,
    DuplicateFileName,
    DosVersion,
    FileNotFound,
    FileAlreadyOpen,
    EndOfFile,
};

constexpr int codeOf(Error error) { return static_cast<int>(error); }

[[noreturn]] inline void fail(Error error) { basic::fail(codeOf(error)); }

/// Such as "Syntax Error".
std::string messageOf(int code, const Version& version);

}  // namespace polybasic::lm80c
