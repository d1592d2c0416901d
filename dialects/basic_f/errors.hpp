#pragma once

#include "dialects/engine/engine.hpp"

namespace polybasic::basic_f {

/// The numbers that BASIC-F prints. Those from 106 to 191, but for 152, come from the disk unit.
enum class Error : u8 {
    NextWithoutFor = 1,
    Syntax,
    ReturnWithoutGosub,
    OutOfData,
    BadArgument,
    Overflow,
    OutOfMemory,
    NoSuchLine,
    BadSubscript,
    DimensionedTwice,
    DivisionByZero,
    CannotContinue,
    TypeMismatch,
    WorkAreaFull,
    StringTooLong,
    NotDimensioned,
    LabelTwice,
    Tape,
    WrongScreenMode,
    Sprite,
    UntilWithoutRepeat = 22,
    TimeOut,
    ResumeWithoutError,
    EmptyInput,
    Serial = 30,
    /// What is left in a register when a bare CLOSE meets a tape that is being read.
    CloseFault = 48,
    NoFreeChannel = 100,
    ChannelNotOpen,
    ChannelOpen,
    DeviceInUse,
    BadFileName,
    DeviceCannot,
    WrongFile,
    DiskTransfer,
    BadDrive = 131,
    NoFileName,
    PastRecord = 151,
    EndOfFile,
    DiskFull = 154,
    TooManyFiles,
    RecordUnfinished,
    TooManyOpenFiles = 160,
    NoSuchFile = 170,
    FileInUse,
    FileExists,
    ReadProtected = 180,
    WriteProtected,
    EraseProtected,
};

[[noreturn]] void fail(Error error);

/// Such as "Err 11 (division by zero)": the machine itself has only the number.
std::string errorMessage(int code);
/// Line 0 is a direct command, and NOLIST sets the top bit of the lines that it hides.
BasicError errorReport(int code, u16 line);

}  // namespace polybasic::basic_f
