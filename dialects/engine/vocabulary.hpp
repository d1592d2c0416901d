#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "core/base/types.hpp"

namespace polybasic {

/// What a keyword is for, where the dialects have different words for it.
enum class Purpose : u8 {
    None,
    // Numbers and strings
    CharacterCode,
    NumberToText,
    RepeatText,
    NaturalLogarithm,
    CommonLogarithm,
    Remainder,
    Pi,
    Truncate,
    Round,
    ToReal,
    AngleUnit,
    Seed,
    // Variables and control
    DefaultType,
    Dimension,
    DefineFunction,
    CountedLoop,
    ConditionalLoop,
    Timer,
    Stop,
    ErrorLine,
    // The program
    NewProgram,
    DeleteLines,
    Trace,
    // Memory, time and keys
    PeekWord,
    PokeWord,
    CallMachineCode,
    VariableAddress,
    Clock,
    Pause,
    ReadKey,
    // Screen and sound
    PlaceCursor,
    ClearScreen,
    PrintCode,
    ScreenMode,
    Foreground,
    Background,
    Fill,
    MovePen,
    ReadPoint,
    DefineCharacter,
    TextWindow,
    Sound,
    // Files
    LoadProgram,
    ListFiles,
    DeleteFile,
    OpenFile,
    CloseFile,
};

/// What a keyword means to someone who ports a program.
struct Portability {
    Purpose purpose = Purpose::None;
    /// For a word that means something else in another dialect. It follows the word, as in "counts from 0".
    std::string_view meaning;
};

/// What to write for a purpose, where that is not simply the dialect's first keyword for it.
struct Substitute {
    Purpose purpose;
    std::string_view advice;
};

/// What the versions of one dialect tell a porter.
struct Vocabulary {
    struct Word {
        std::string_view spelling;
        Portability portability;
    };

    /// As in "on the M5".
    std::string_view machine;
    /// Where several machines are named, the lowest comes first.
    int rank = 0;
    std::vector<Word> words;
    std::span<const Substitute> substitutes;
};

}  // namespace polybasic
