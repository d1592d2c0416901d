#pragma once

#include "core/base/long_word.hpp"
#include "dialects/basic/vm/ram.hpp"
#include "dialects/lm80c/version.hpp"

namespace polybasic::lm80c {

/// The firmware's own variables, by their offset on the 64K. The native engine keeps its state in the same places,
/// so that programs which PEEK and POKE them work. "Word" marks those of two bytes.
enum class Field : u16 {
    KeyQueue = 0x000,
    QueueInWord = 0x058,
    QueueOutWord = 0x05A,
    QueueCount = 0x05C,
    Started = 0x05D,
    WarmStartJump = 0x05E,
    NmiJump = 0x061,
    UsrJump = 0x064,
    OutPort = 0x068,
    RandomCount = 0x078,
    RandomAddend = 0x079,
    RandomFactor = 0x07A,
    LastRandom = 0x09B,
    InPort = 0x0A0,
    LineWidth = 0x0A2,
    LastCommaColumn = 0x0A3,
    OutputOff = 0x0A5,
    ReadLineJump = 0x0AA,
    StringSpaceWord = 0x0AD,
    LineWord = 0x0AF,
    HelpLineWord = 0x0B1,
    RepeatDelay = 0x0B3,
    RepeatPeriod = 0x0B4,
    FunctionKeys = 0x0B5,
    ProgramStartWord = 0x135,
    LineBuffer = 0x138,
    PrintPosition = 0x192,
    ValueIsString = 0x194,
    MemoryTopWord = 0x196,
    /// From here on the 32K's lie higher.
    NextTemporaryWord = 0x1BD,
    Temporaries = 0x1BF,
    TemporariesEnd = 0x1CB,
    StringBottomWord = 0x1CF,
    DataLineWord = 0x1D5,
    /// This and `ContinueWord` point to the colon or the line end before a statement.
    StatementWord = 0x1DA,
    ContinueLineWord = 0x1DE,
    ContinueWord = 0x1E0,
    Ticks = 0x1E2,
    TimerJumps = 0x1E6,
    Columns = 0x1F2,
    Rows = 0x1F3,
    ScreenMode = 0x1F4,
    NameTableWord = 0x1F5,
    CursorX = 0x1F7,
    CursorY = 0x1F8,
    NewCursorX = 0x1F9,
    NewCursorY = 0x1FA,
    UnderCursor = 0x1FB,
    CursorOn = 0x1FC,
    BlinkPhase = 0x1FD,
    PrintsOnScreen = 0x1FE,
    CharacterToShow = 0x1FF,
    Foreground = 0x200,
    Background = 0x201,
    /// Four words in which statements keep their arguments.
    Scratch1 = 0x202,
    Scratch2 = 0x204,
    Scratch3 = 0x206,
    Scratch4 = 0x208,
    NoteTimes = 0x236,
    KeyIsDown = 0x23C,
    LastKey = 0x23E,
    HeldKey = 0x23F,
    RepeatStage = 0x240,
    KeyTimeWord = 0x241,
    SerialState = 0x244,
    SerialBits = 0x245,
    DosEnabled = 0x247,
    ProgramEndWord = 0x248,
    VariablesEndWord = 0x24A,
    ArraysEndWord = 0x24C,
    DataPointerWord = 0x24E,
    FunctionArgument = 0x252,
    FloatRegister = 0x256,
    NumberText = 0x25B,
    Program = 0x26C,
};

constexpr u16 addressOf(Field field, const Version& version) {
    return low16(version.workspace + static_cast<u16>(field) +
                 (field > Field::MemoryTopWord ? version.workspaceGap : 0));
}

inline constexpr unsigned usualStringSpace = 100;
/// What the firmware keeps free between the arrays and the stack.
inline constexpr unsigned spareStack = 48;

constexpr u16 programStart(const Version& version) { return addressOf(Field::Program, version); }
constexpr std::size_t roomForProgram(const Version& version) {
    return version.memoryTop - usualStringSpace - spareStack - 12 - programStart(version);
}

class Workspace {
public:
    Workspace(basic::Ram memory, const Version& firmware) : ram(memory), version(firmware) {}

    [[nodiscard]] u16 address(Field field) const { return addressOf(field, version); }
    u8& operator[](Field field) const { return ram[address(field)]; }
    [[nodiscard]] u16 word(Field field) const { return readWord(&(*this)[field]); }
    void setWord(Field field, unsigned value) const { writeWord(&(*this)[field], value); }
    [[nodiscard]] u32 longWord(Field field) const { return readLong(&(*this)[field]); }
    void setLongWord(Field field, u32 value) const { writeLong(&(*this)[field], value); }

    /// From its start through its closing zeros.
    [[nodiscard]] std::span<u8> program() const {
        const u16 start = word(Field::ProgramStartWord);
        return ram.range(start, std::max(word(Field::ProgramEndWord), start) - start);
    }
    /// Forgets the variables and the strings, and rewinds DATA.
    void clearVariables() const;
    /// Throws an InputError if it does not fit.
    void loadProgram(ByteView bytes) const;

    const basic::Ram ram;
    /// A copy, which saves a load on every access.
    const Version version;
};

}  // namespace polybasic::lm80c
