#pragma once

namespace polybasic::basic {

/// A BASIC error, by the dialect's own number. Thrown by an op, it is raised at once. Thrown by a compiler, it is
/// raised when execution gets past the ops emitted so far, which is where the original would have met it.
struct Error {
    int code = 0;
};

[[noreturn, gnu::cold]] void fail(int code);

/// The dialect's numbers for the errors that shared code raises.
struct ErrorCodes {
    int typeMismatch = 0;
    int overflow = 0;
    int badSubscript = 0;
    int nextWithoutFor = 0;
    int returnWithoutGosub = 0;
    int undefinedLine = 0;
    int outOfMemory = 0;
};

}  // namespace polybasic::basic
