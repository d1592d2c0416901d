#pragma once

#include "dialects/basic/vm/ram.hpp"

namespace polybasic::basic_f {

/// The system variables of the monitor and of BASIC-F, where both engines keep them.
namespace at {

inline constexpr u16 ramStart = 0x7000;
inline constexpr u16 interruptVectors = 0x7000;
/// Where RST 30 and RST 38 lead.
inline constexpr u16 restartJumps = 0x7008;
inline constexpr u16 ramEnd = 0x7016;
inline constexpr u16 pageFlags = 0x7018;
inline constexpr u16 tapeSpeed = 0x7019;
inline constexpr u16 keyFlags = 0x701A;
inline constexpr u16 lastKey = 0x7029;
inline constexpr u16 keyModifiers = 0x702A;
inline constexpr u16 heldKey = 0x702B;
inline constexpr u16 releaseCount = 0x702C;
inline constexpr u16 repeatDelay = 0x702D;
inline constexpr u16 delayCount = 0x702E;
inline constexpr u16 repeatPeriod = 0x702F;
inline constexpr u16 repeatCount = 0x7030;
inline constexpr u16 keyBufferAddress = 0x7031;
inline constexpr u16 keyPutIndex = 0x7033;
inline constexpr u16 keyGetIndex = 0x7034;
inline constexpr u16 keyIndexMask = 0x7035;
inline constexpr u16 timeOutCount = 0x7036;
inline constexpr u16 timeOutBase = 0x7038;
inline constexpr u16 inputTerminator = 0x7039;
inline constexpr u16 clickSound = 0x703A;
inline constexpr u16 timerFlags = 0x703C;
inline constexpr u16 framesPerSecond = 0x7041;
inline constexpr u16 framesToSecond = 0x7042;
inline constexpr u16 seconds = 0x7043;
inline constexpr u16 countdownBase = 0x7045;
inline constexpr u16 countdownFrames = 0x7046;
inline constexpr u16 countdown = 0x7047;
inline constexpr u16 clockFrames = 0x7049;
/// The time of day: seconds, minutes and hours. The alarm's minutes and hours follow.
inline constexpr u16 clock = 0x704A;
inline constexpr u16 alarm = 0x704D;
/// The addresses of routines that the frame interrupt calls.
inline constexpr u16 alarmHook = 0x704F;
inline constexpr u16 hourHook = 0x7051;
inline constexpr u16 frameHook = 0x7053;
inline constexpr u16 videoStatus = 0x7055;
inline constexpr u16 clickFrames = 0x7058;
inline constexpr u16 bellFrames = 0x7059;
inline constexpr u16 printerFlags = 0x705A;
inline constexpr u16 printerWidth = 0x705B;
inline constexpr u16 printerColumn = 0x705C;

// The page that is written to. The other page's copy follows it.
inline constexpr u16 screenFlags = 0x7094;
inline constexpr u16 nameTable = 0x7095;
inline constexpr u16 colourTable = 0x7097;
inline constexpr u16 patternTable = 0x7099;
inline constexpr u16 spriteTable = 0x709B;
inline constexpr u16 spritePatternTable = 0x709D;
inline constexpr u16 colours = 0x709F;
inline constexpr u16 viewTop = 0x70A0;
inline constexpr u16 viewLeft = 0x70A1;
inline constexpr u16 viewHeight = 0x70A2;
inline constexpr u16 viewWidth = 0x70A3;
inline constexpr u16 screenHeight = 0x70A4;
inline constexpr u16 screenWidth = 0x70A5;
inline constexpr u16 cursorRow = 0x70A6;
inline constexpr u16 cursorColumn = 0x70A7;
inline constexpr u16 cursorAddress = 0x70A8;
inline constexpr u16 underCursor = 0x70AA;
inline constexpr u16 blinkTimes = 0x70AB;
inline constexpr u16 bellSound = 0x70AD;
inline constexpr u16 spriteAndDrawMode = 0x70AF;
inline constexpr u16 penY = 0x70B0;
inline constexpr u16 penX = 0x70B2;
inline constexpr u16 otherPage = 0x70B8;
inline constexpr u16 pageSize = otherPage - screenFlags;

inline constexpr u16 keyBuffer = 0x70DF;
inline constexpr u16 keepsColours = 0x7221;
inline constexpr u16 callRegisters = 0x7262;
inline constexpr u16 programStart = 0x726A;
inline constexpr u16 variablesStart = 0x726C;
inline constexpr u16 variablesEnd = 0x726E;
inline constexpr u16 workArea = 0x7270;
inline constexpr u16 lastByte = 0x7276;
inline constexpr u16 lineNumber = 0x7278;
inline constexpr u16 lastLabel = 0x727A;
inline constexpr u16 nextStatement = 0x727E;
inline constexpr u16 errorCode = 0x7284;
inline constexpr u16 errorLine = 0x7286;
inline constexpr u16 errorLabel = 0x7288;
inline constexpr u16 dataPointer = 0x728A;
inline constexpr u16 dataEnd = 0x728C;
inline constexpr u16 numberType = 0x728E;
inline constexpr u16 nameType = 0x728F;
inline constexpr u16 stringCapacity = 0x7290;
inline constexpr u16 continueAddress = 0x729F;
inline constexpr u16 degrees = 0x735F;
inline constexpr u16 randomSeed = 0x7360;
inline constexpr u16 directStatements = 0x750F;
/// What EXE and CALC have tokenised.
inline constexpr u16 madeStatements = 0x7631;
inline constexpr u16 program = 0x77F2;

}  // namespace at

/// The machine's RAM, which begins at 7000, by address.
class Workspace {
public:
    /// Throws an InputError unless the board maps at least 4 KiB of its memory "ram" there.
    explicit Workspace(Board& board);
    Workspace(basic::Ram ram, u32 end) : ram_(ram), end_(end) {}

    u8& operator[](unsigned address) const { return ram_[address]; }
    [[nodiscard]] u16 word(unsigned address) const { return ram_.word(address); }
    void setWord(unsigned address, auto value) const { ram_.setWord(address, low16(value)); }
    [[nodiscard]] bool flag(u16 address, u8 mask) const { return ((*this)[address] & mask) != 0; }
    void setFlag(u16 address, u8 mask, bool set) const {
        (*this)[address] = low8(set ? (*this)[address] | mask : (*this)[address] & ~mask);
    }

    [[nodiscard]] u32 end() const { return end_; }
    /// All 64 KiB, so that an offset is an address.
    [[nodiscard]] ByteView whole() const { return ram_.range(0, basic::Ram::size); }
    /// As much of the range as is RAM.
    [[nodiscard]] std::span<u8> between(u32 start, u32 end) const;
    [[nodiscard]] std::span<u8> program() const { return between(word(at::programStart), word(at::variablesStart)); }
    [[nodiscard]] std::span<u8> variables() const { return between(word(at::variablesStart), word(at::variablesEnd)); }

    /// Replaces the program and forgets the variables. Throws an InputError, and changes nothing, if it does not fit.
    void loadProgram(ByteView program) const;

private:
    basic::Ram ram_;
    u32 end_ = at::ramStart;
};

}  // namespace polybasic::basic_f
