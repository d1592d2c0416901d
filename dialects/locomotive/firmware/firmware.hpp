#pragma once

#include "dialects/locomotive/files/disc_system.hpp"
#include "dialects/locomotive/files/tape_system.hpp"
#include "dialects/locomotive/firmware/bar_commands.hpp"
#include "dialects/locomotive/firmware/console.hpp"
#include "dialects/locomotive/firmware/detours.hpp"
#include "dialects/locomotive/firmware/graphics.hpp"
#include "dialects/locomotive/firmware/key_manager.hpp"
#include "dialects/locomotive/firmware/palette.hpp"
#include "dialects/locomotive/firmware/printer_port.hpp"
#include "dialects/locomotive/firmware/sound_queues.hpp"
#include "dialects/locomotive/quirks.hpp"

namespace polybasic::locomotive {

/// The native stand-in for the CPC's operating system and AMSDOS. It joins the packs, and does what takes several of
/// them. BASIC and machine code alike reach them through `jumps`; docs/architecture.md explains the design.
class Firmware {
public:
    /// What a foreground program is told that it may use.
    static constexpr u16 lowestFreeByte = 0x0040;
    static constexpr u16 highestFreeByte = 0xABFF;

    /// Throws an InputError if the board lacks a chip.
    Firmware(Board& board, basic::Vm& engine, Version version, const Quirks& quirks);

    /// What a reset does to the chips, and then `initialise`.
    void switchOn();
    /// The state in which a program starts: every pack afresh, and no background ROM.
    void initialise();
    /// The same, without touching the screen's memory or the sound chip.
    void initialiseVariables();
    /// Starts every background ROM, or one. Each returns the highest byte that is still free.
    u16 walkRoms(u16 highest);
    u16 startBackgroundRom(u8 rom, u16 highest);
    /// Makes the Z80 go on in a program that has the machine to itself.
    void startProgram(Call& call, u16 address, u8 rom);

    void resetScreen();
    void initialiseScreen();
    void resetText();
    void initialiseText();
    void resetGraphics();
    void initialiseGraphics();
    /// As MODE does; 3 is ignored.
    void setMode(unsigned mode);
    void clearScreen();

    void serialize(Archive& archive);

    Hardware hardware;
    Paging paging{hardware};
    JumpBlock jumps{*this, hardware};
    Detours detours{*this, hardware};
    Interrupts interrupts{*this, hardware};
    Kernel kernel{hardware, paging, jumps, detours};
    BarCommands commands{hardware, paging, kernel};
    Screen screen{hardware, interrupts, jumps};
    Palette palette{hardware, kernel};
    GlyphTable glyphs;
    TextWindows text{hardware, jumps, screen, glyphs};
    Graphics graphics{hardware, screen, glyphs};
    SoundQueues sound{hardware, kernel};
    KeyManager keys{hardware, jumps, kernel};
    PrinterPort printer{hardware, jumps};
    Console console;
    TapeSystem tape;
    DiscSystem disc;
    /// Empty if the board has none.
    const ByteView discRom;
    /// A program has been started in BASIC's place.
    bool basicIsGone = false;
};

}  // namespace polybasic::locomotive
