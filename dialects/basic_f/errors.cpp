#include "dialects/basic_f/errors.hpp"

#include <fmt/core.h>

#include "dialects/basic/vm/error.hpp"
#include "dialects/basic_f/text/program.hpp"

namespace polybasic::basic_f {
namespace {

std::string_view causeOf(Error error) {
    switch (error) {
    case Error::NextWithoutFor: return "NEXT without FOR";
    case Error::Syntax: return "syntax error";
    case Error::ReturnWithoutGosub: return "RETURN without GOSUB";
    case Error::OutOfData: return "out of DATA";
    case Error::BadArgument: return "bad argument";
    case Error::Overflow: return "overflow";
    case Error::OutOfMemory: return "out of memory";
    case Error::NoSuchLine: return "no such line or label";
    case Error::BadSubscript: return "bad subscript";
    case Error::DimensionedTwice: return "array dimensioned twice";
    case Error::DivisionByZero: return "division by zero";
    case Error::CannotContinue: return "cannot continue";
    case Error::TypeMismatch: return "type mismatch";
    case Error::WorkAreaFull: return "work area full";
    case Error::StringTooLong: return "string too long";
    case Error::NotDimensioned: return "array not dimensioned";
    case Error::LabelTwice: return "label defined twice";
    case Error::Tape: return "tape or VERIFY error";
    case Error::WrongScreenMode: return "wrong screen mode";
    case Error::Sprite: return "sprite or position out of reach";
    case Error::UntilWithoutRepeat: return "UNTIL without REPEAT";
    case Error::TimeOut: return "time out";
    case Error::ResumeWithoutError: return "RESUME without an error";
    case Error::EmptyInput: return "empty INPUT";
    case Error::Serial: return "no serial card";
    case Error::CloseFault: return "CLOSE without a channel while the tape is being read";
    case Error::NoFreeChannel: return "no free channel";
    case Error::ChannelNotOpen: return "channel not open";
    case Error::ChannelOpen: return "channel already open";
    case Error::DeviceInUse: return "device already in use";
    case Error::BadFileName: return "bad file name";
    case Error::DeviceCannot: return "the device cannot do that";
    case Error::WrongFile: return "wrong kind of file";
    case Error::DiskTransfer: return "the disk unit failed";
    case Error::BadDrive: return "no such drive";
    case Error::NoFileName: return "no file name";
    case Error::PastRecord: return "past the end of the record";
    case Error::EndOfFile: return "end of file";
    case Error::DiskFull: return "disk full";
    case Error::TooManyFiles: return "too many files on the disk";
    case Error::RecordUnfinished: return "record not finished";
    case Error::TooManyOpenFiles: return "too many open disk files";
    case Error::NoSuchFile: return "no such file";
    case Error::FileInUse: return "file in use";
    case Error::FileExists: return "file already exists";
    case Error::ReadProtected: return "file protected from reading";
    case Error::WriteProtected: return "file protected from writing";
    case Error::EraseProtected: return "file protected from erasing";
    }
    return {};
}

}  // namespace

void fail(Error error) { basic::fail(static_cast<int>(error)); }

std::string errorMessage(int code) {
    const std::string_view cause = causeOf(static_cast<Error>(code));
    return cause.empty() ? fmt::format("Err {}", code) : fmt::format("Err {} ({})", code, cause);
}

BasicError errorReport(int code, u16 line) {
    return {code, errorMessage(code), line == 0 || line > lastLineNumber ? std::nullopt : std::optional<int>(line)};
}

}  // namespace polybasic::basic_f
