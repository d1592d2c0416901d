#pragma once

#include "dialects/basic/vm/code.hpp"
#include "dialects/basic_f/files/disk_utilities.hpp"

namespace polybasic::basic_f {

/// `basic::Frame::tag` of a call. That of a handler is `HandlerCall` plus the `level` to go back to.
enum CallTag : u8 { PlainCall, HandlerCall, ExeCall = 0x0F };

/// What BASIC-F remembers between statements, beyond what it keeps in RAM.
struct RunState {
    enum class Prompt : u8 { ShowReady, ShowLineNumber, Read };
    /// A handler can interrupt only what runs at a higher level than its own.
    enum Level : u8 { ErrorLevel, EventLevel, ProgramLevel };

    /// What ON ERROR and EVENT ON have switched on. STOP sets it aside for CONT.
    struct Traps {
        void serialize(Archive& archive);

        bool errors = false;
        bool events = false;
    };

    /// As RUN and any edit do.
    void forgetProgram();
    void serialize(Archive& archive);

    Traps traps;
    Traps stoppedTraps;
    std::optional<basic::Place> errorHandler;
    std::optional<basic::Place> eventHandler;
    std::optional<basic::Place> continuation;
    u8 level = ProgramLevel;
    bool errorDue = false;
    /// Where an error is reported, if not in the line that is running.
    std::optional<u16> blamedLine;

    bool tracing = false;
    bool stepping = false;
    bool stopAsked = false;
    /// CONT has to get past the statement at which STEP ON stopped.
    bool justContinued = false;
    /// When the host's break key turns into SHIFT+RESET, because no statement has ended since.
    Cycles abortTime = never;

    /// EXE and CALC share a buffer, so neither can be used inside either.
    bool usesBuffer = false;
    bool calcGaveConstant = false;
    bool leftIsCalcConstant = false;

    bool greeted = false;
    Prompt prompt = Prompt::ShowReady;
    bool numbersLines = false;
    u16 lastLineNumber = 0;
    u16 lineNumberStep = 0;

    u8 channel = 0;
    /// What is left of the line that INPUT has read.
    std::string answer;
    bool listPaused = false;
    DiskUtility utility;
    u32 integerSeed = 0;
};

}  // namespace polybasic::basic_f
