#pragma once

#include "core/base/types.hpp"
#include "core/cpu/z80_registers.hpp"

namespace polybasic::locomotive {

/// The entries of the main jump block, in their order and with the names of the firmware manual.
enum class Entry : u8 {
    // clang-format off
    KmInitialise, KmReset, KmWaitChar, KmReadChar, KmCharReturn, KmSetExpand, KmGetExpand, KmExpBuffer, KmWaitKey,
    KmReadKey, KmTestKey, KmGetState, KmGetJoystick, KmSetTranslate, KmGetTranslate, KmSetShift, KmGetShift,
    KmSetControl, KmGetControl, KmSetRepeat, KmGetRepeat, KmSetDelay, KmGetDelay, KmArmBreak, KmDisarmBreak,
    KmBreakEvent, TxtInitialise, TxtReset, TxtVduEnable, TxtVduDisable, TxtOutput, TxtWrChar, TxtRdChar,
    TxtSetGraphic, TxtWinEnable, TxtGetWindow, TxtClearWindow, TxtSetColumn, TxtSetRow, TxtSetCursor, TxtGetCursor,
    TxtCurEnable, TxtCurDisable, TxtCurOn, TxtCurOff, TxtValidate, TxtPlaceCursor, TxtRemoveCursor, TxtSetPen,
    TxtGetPen, TxtSetPaper, TxtGetPaper, TxtInverse, TxtSetBack, TxtGetBack, TxtGetMatrix, TxtSetMatrix, TxtSetMTable,
    TxtGetMTable, TxtGetControls, TxtStrSelect, TxtSwapStreams, GraInitialise, GraReset, GraMoveAbsolute,
    GraMoveRelative, GraAskCursor, GraSetOrigin, GraGetOrigin, GraWinWidth, GraWinHeight, GraGetWWidth, GraGetWHeight,
    GraClearWindow, GraSetPen, GraGetPen, GraSetPaper, GraGetPaper, GraPlotAbsolute, GraPlotRelative, GraTestAbsolute,
    GraTestRelative, GraLineAbsolute, GraLineRelative, GraWrChar, ScrInitialise, ScrReset, ScrSetOffset, ScrSetBase,
    ScrGetLocation, ScrSetMode, ScrGetMode, ScrClear, ScrCharLimits, ScrCharPosition, ScrDotPosition, ScrNextByte,
    ScrPrevByte, ScrNextLine, ScrPrevLine, ScrInkEncode, ScrInkDecode, ScrSetInk, ScrGetInk, ScrSetBorder,
    ScrGetBorder, ScrSetFlashing, ScrGetFlashing, ScrFillBox, ScrFloodBox, ScrCharInvert, ScrHwRoll, ScrSwRoll,
    ScrUnpack, ScrRepack, ScrAccess, ScrPixels, ScrHorizontal, ScrVertical, CasInitialise, CasSetSpeed, CasNoisy,
    CasStartMotor, CasStopMotor, CasRestoreMotor, CasInOpen, CasInClose, CasInAbandon, CasInChar, CasInDirect,
    CasReturn, CasTestEof, CasOutOpen, CasOutClose, CasOutAbandon, CasOutChar, CasOutDirect, CasCatalog, CasWrite,
    CasRead, CasCheck, SoundReset, SoundQueue, SoundCheck, SoundArmEvent, SoundRelease, SoundHold, SoundContinue,
    SoundAmplEnvelope, SoundToneEnvelope, SoundAAddress, SoundTAddress, KlChokeOff, KlRomWalk, KlInitBack, KlLogExt,
    KlFindCommand, KlNewFrameFly, KlAddFrameFly, KlDelFrameFly, KlNewFastTicker, KlAddFastTicker, KlDelFastTicker,
    KlAddTicker, KlDelTicker, KlInitEvent, KlEvent, KlSyncReset, KlDelSynchronous, KlNextSync, KlDoSync, KlDoneSync,
    KlEventDisable, KlEventEnable, KlDisarmEvent, KlTimePlease, KlTimeSet, McBootProgram, McStartProgram,
    McWaitFlyback, McSetMode, McScreenOffset, McClearInks, McSetInks, McResetPrinter, McPrintChar, McBusyPrinter,
    McSendPrinter, McSoundRegister, JumpRestore,
    // These twelve are not on the 464, and the last not on the 664.
    KmSetLocks, KmFlush, TxtAskState, GraDefault, GraSetBack, GraSetFirst, GraSetLineMask, GraFromUser, GraFill,
    ScrSetPosition, McPrintTranslation, KlBankSwitch,
    // The indirections, through which the firmware calls itself.
    TxtDrawCursor = 239, TxtUndrawCursor, TxtWriteChar, TxtUnwrite, TxtOutAction, GraPlot, GraTest, GraLine, ScrRead,
    ScrWrite, ScrModeClear, KmTestBreak, McWaitPrinter, KmScanKeys,
    // clang-format on
};

inline constexpr u16 jumpBlockStart = 0xBB00;
inline constexpr unsigned entrySize = 3;
inline constexpr unsigned entryCount = low8(Entry::KmScanKeys) + 1;

constexpr u16 addressOf(Entry entry) { return low16(jumpBlockStart + entrySize * low8(entry)); }

/// How a routine of the firmware goes on.
enum class Then : u8 {
    Return,
    /// To `Call::target`.
    Jump,
    /// It is to be called again: once something has happened, or at once. The registers stay as they were.
    Wait,
    Repeat,
    /// What is at the address is no routine of ours.
    NotFirmware,
    // The rest are for the interpreter to see to.
    Missing,
    EndOfTape,
    Restart,
    StartBasic,
    ShowPrompt,
    RunBasic,
    /// HL points to its text.
    ObeyLine,
    ResumeBasic,
};

/// The registers that a routine takes and gives.
struct Call {
    [[nodiscard]] static Call of(const Z80Registers& cpu) {
        return {cpu.a, cpu.f, cpu.bc, cpu.de, cpu.hl, cpu.ix, cpu.iy};
    }
    void copyTo(Z80Registers& cpu) const {
        cpu.a = a;
        cpu.f = f;
        cpu.bc = bc;
        cpu.de = de;
        cpu.hl = hl;
        cpu.ix = ix;
        cpu.iy = iy;
    }

    [[nodiscard]] u8 b() const { return high8(bc); }
    [[nodiscard]] u8 c() const { return low8(bc); }
    [[nodiscard]] u8 d() const { return high8(de); }
    [[nodiscard]] u8 e() const { return low8(de); }
    [[nodiscard]] u8 h() const { return high8(hl); }
    [[nodiscard]] u8 l() const { return low8(hl); }
    [[nodiscard]] bool carry() const { return (f & z80::carryFlag) != 0; }
    [[nodiscard]] bool zero() const { return (f & z80::zeroFlag) != 0; }
    [[nodiscard]] bool unfinished() const { return then == Then::Wait || then == Then::Repeat; }

    void answer(bool withCarry, bool withZero = false) {
        f = low8((withCarry ? z80::carryFlag : 0) | (withZero ? z80::zeroFlag : 0));
    }
    /// A, with the flags that comparing it with 0 and then setting the carry would leave.
    void answerWith(unsigned value, bool withCarry) {
        a = low8(value);
        answer(withCarry, a == 0);
        f |= a & z80::signFlag;
    }
    void jump(u16 address) {
        then = Then::Jump;
        target = address;
    }

    u8 a = 0;
    u8 f = 0;
    u16 bc = 0;
    u16 de = 0;
    u16 hl = 0;
    u16 ix = 0;
    u16 iy = 0;
    u16 target = 0;
    Then then = Then::Return;
    /// False where the caller cannot rest, so that no question may be asked.
    bool mayWait = true;
};

}  // namespace polybasic::locomotive
