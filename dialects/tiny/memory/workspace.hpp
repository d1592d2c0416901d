#pragma once

#include <algorithm>
#include <cstring>
#include <optional>

#include "core/base/types.hpp"

namespace polybasic::tiny {

inline constexpr unsigned linesPerFile = 128;
inline constexpr unsigned filesPerDisk = 16;
inline constexpr unsigned fileSize = 0x1000;
inline constexpr unsigned arraySize = 100;
inline constexpr unsigned letterCount = 26;
inline constexpr unsigned gosubLimit = 8;

/// One of the 32-bit words that follow each other in RAM: `@0` to `@99`, the TIME counter, then `A` to `Z`.
using Variable = unsigned;
inline constexpr Variable timeCounter = arraySize;
inline constexpr Variable firstLetter = timeCounter + 1;
inline constexpr Variable variableCount = firstLetter + letterCount;

/// The firmware's variables, where it keeps them in the processor's RAM. Both engines share this layout.
class Workspace {
public:
    static constexpr std::size_t size = 0x800;
    enum Offset : u16 {
        PendingKey = 0x06A,
        Modifiers = 0x06C,
        Running = 0x06D,
        Cells = 0x070,
        Variables = 0x390,
        Devices = 0x58C,
        CurrentLine = 0x58D,
        Cursor = 0x58E,
        Position = 0x594,
        LineBuffer = 0x598,
        CurrentFile = 0x5C0,
        GosubDepth = 0x5C4,
        GosubStack = 0x5C8,
    };
    /// The bits of `Devices`.
    enum DeviceFlag : u8 { OnSecondDisk = 0x02, HasExpander = 0x40, HasSecondDisk = 0x80 };

    /// Throws an InputError if the memory is too small.
    explicit Workspace(std::span<u8> ram);

    u8& operator[](unsigned offset) const { return ram_[offset]; }

    [[nodiscard]] i32 value(Variable variable) const {
        i32 number = 0;
        std::memcpy(&number, ram_ + Variables + 4 * variable, sizeof number);
        return number;
    }
    void assign(Variable variable, i32 number) const {
        std::memcpy(ram_ + Variables + 4 * variable, &number, sizeof number);
    }

    [[nodiscard]] bool running() const { return ram_[Running] != 0; }
    void setRunning(bool running) const { ram_[Running] = running ? 1 : 0; }
    [[nodiscard]] bool has(DeviceFlag flag) const { return (ram_[Devices] & flag) != 0; }
    [[nodiscard]] unsigned cursor() const { return readWord(ram_ + Cursor); }
    void setCursor(unsigned place) const { writeWord(ram_ + Cursor, place); }

    /// The line being run. Nothing for a typed one, which counts as line 0 of a program that is not running.
    [[nodiscard]] std::optional<int> programLine() const {
        return running() || ram_[CurrentLine] != 0 ? std::optional<int>(ram_[CurrentLine]) : std::nullopt;
    }
    /// The firmware leaves its stack as it is when a program ends; only a running one has calls open.
    [[nodiscard]] int callDepth() const { return running() ? std::min<int>(ram_[GosubDepth], gosubLimit) : 0; }

private:
    u8* ram_;
};

}  // namespace polybasic::tiny
