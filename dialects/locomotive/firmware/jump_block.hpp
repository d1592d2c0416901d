#pragma once

#include "dialects/basic/vm/ram.hpp"
#include "dialects/locomotive/runtime/streams.hpp"

namespace polybasic {
class Z80;
}

namespace polybasic::locomotive {

/// The firmware's entry points, served natively for machine code, and the bar commands that such code adds.
class JumpBlock {
public:
    static constexpr u16 lastRestart = 0x003F;
    static constexpr u16 firstEntry = 0xB900;
    static constexpr u16 lastEntry = 0xBDF6;
    /// Where machine code returns to BASIC, and the top of its stack.
    static constexpr u16 returnAddress = 0xBAFF;
    static constexpr u16 stackTop = 0xBFF8;
    enum class Outcome : u8 { Served, Waiting, NotFirmware, Missing, Reset };

    JumpBlock(Board& board, Console& console, Streams& streams, Version version);

    /// Writes the entries into RAM, where programs may patch or copy them.
    void install();
    Outcome serve(u16 address);
    /// The address of the code for a bar command, in the form of a name in a program.
    [[nodiscard]] std::optional<u16> findCommand(ByteView name) const;
    /// What TIME counts.
    [[nodiscard]] u32 time() const { return static_cast<u32>(console_.frames.interrupts()) + timeOffset_; }

    void serialize(Archive& archive) { archive(commandTables_, timeOffset_); }

private:
    Outcome serveEntry(u16 entry);
    // Each returns false for an entry that it does not have.
    bool serveKeys(u16 entry);
    bool serveText(u16 entry);
    bool serveGraphics(u16 entry);
    bool serveScreen(u16 entry);
    bool serveSound(u16 entry);
    bool serveMachine(u16 entry);
    void answer(bool carry, bool zero = false);
    void answerWith(std::optional<u8> code);

    Board& board_;
    Z80& cpu_;
    BankedRam ram_;
    Console& console_;
    Streams& streams_;
    Version version_;
    std::vector<u16> commandTables_;
    u32 timeOffset_ = 0;
};

}  // namespace polybasic::locomotive
