#include "dialects/locomotive/firmware/rom_images.hpp"

#include "core/media/amsdos_disc.hpp"
#include "dialects/locomotive/files/disc_commands.hpp"
#include "dialects/locomotive/files/disc_controller.hpp"
#include "dialects/locomotive/firmware/routine_table.hpp"

namespace polybasic::locomotive {
namespace {

constexpr std::size_t romSize = 0x4000;

void putJump(std::span<u8> image, std::size_t offset, u16 target) {
    image[offset] = opcode::Jump;
    writeWord(&image[offset + 1], target);
}

/// Returns where the next goes, and leaves the end mark there.
std::size_t putName(std::span<u8> image, std::size_t offset, std::string_view name) {
    for (const char letter : name) image[offset++] = low8(letter);
    image[offset - 1] |= 0x80;
    image[offset] = 0;
    return offset;
}

std::size_t putHeader(std::span<u8> image, const std::array<u8, 4>& identity, u16 names) {
    std::ranges::copy(identity, image.begin());
    writeWord(&image[romNames - romHeader], names);
    return names - romHeader;
}

/// Loaders that have wiped the jump block search the ROM for the routines that bring it back. They know the one that
/// starts a program by its IM 1, and JUMP RESTORE by the call before its own. These instructions never run.
void putLandmarks(const Hardware& hardware, std::span<u8> image) {
    using namespace kernel_routine;
    constexpr u16 interruptMode1 = 0x56ED;
    constexpr u8 call = 0xCD;
    std::size_t place = hardware.of(startProgram) + 4U;
    writeWord(&image[place], interruptMode1);
    place += 2;
    for (const u16 target : {installKernel, hardware.of(jumpRestore)}) {
        image[place] = call;
        writeWord(&image[place + 1], target);
        place += entrySize;
    }
}

std::span<u8> romNamed(Board& board, std::string_view name, std::size_t size) {
    for (Board::Memory& memory : board.memories()) {
        if (memory.isRom && memory.name == name && memory.bytes.size() >= size) return memory.bytes;
    }
    return {};
}

}  // namespace

Bytes restartsOf(const Hardware& hardware) {
    using namespace kernel_routine;
    constexpr u8 loadBc = 0x01, extended = 0xED, outC = 0x49, pushBc = 0xC5, pushDe = 0xD5, jumpHl = 0xE9;
    constexpr u8 withLowerRom = CpcGateArray::setModeAndRoms | CpcGateArray::upperRomOff | 1;
    Bytes bytes{loadBc, withLowerRom, high8(port::GateArray), extended, outC};
    bytes.resize(0x40);
    const std::pair<u8, ByModel> jumps[]{{0x05, reset},    {0x08, lowJump},  {0x0B, lowPchl},  {0x10, sideCall},
                                         {0x13, sidePchl}, {0x18, farCall},  {0x1B, farPchl},  {0x20, ramLam},
                                         {0x23, farIcall}, {0x28, firmJump}, {0x38, interrupt}};
    for (const auto& [address, target] : jumps) putJump(bytes, address, hardware.of(target));
    // The jumps to BC, DE and HL; the user's restart, which resets; and the handler of external interrupts.
    bytes[0x0E] = pushBc;
    bytes[0x16] = pushDe;
    bytes[0x0F] = bytes[0x17] = bytes[0x3B] = opcode::Return;
    bytes[0x1E] = jumpHl;
    bytes[0x30] = opcode::Restart0;
    return bytes;
}

ByteView fillRoms(const Hardware& hardware, ByteView font, ByteView kernel) {
    if (const std::span<u8> rom = romNamed(hardware.board, "rom", 2 * romSize); !rom.empty()) {
        constexpr u8 onBoardForeground = 0x80;
        std::ranges::copy(restartsOf(hardware), rom.begin());
        // Loaders copy it from there when they have overwritten the one in RAM.
        std::ranges::copy(kernel, &rom[hardware.of({0x0391, 0x0397, 0x03A6})]);
        putLandmarks(hardware, rom);
        std::ranges::copy(font, &rom[romFont]);
        const std::span<u8> basic = rom.subspan(romSize);
        const u16 names = hardware.of({0xC04C, 0xC040});
        putName(basic, putHeader(basic, {onBoardForeground, 1, low8(hardware.model), 0}, names), "BASIC");
    }
    const std::span<u8> rom = romNamed(hardware.board, "amsdos", romSize);
    if (rom.empty()) return rom;
    constexpr u8 background = 1;
    std::size_t name = putHeader(rom, {background, 0, 5, 0}, 0xC072);
    for (std::size_t entry = romEntries - romHeader; const DiscCommand& command : discCommands()) {
        putJump(rom, entry, command.address);
        entry += entrySize;
        name = putName(rom, name, command.name);
    }
    // CP/M copies the jumps to its BIOS. They lead to an empty place, so it stops with a message.
    constexpr std::size_t biosJumps = 0x017F, biosJumpCount = 17;
    constexpr u16 noBios = 0xC200;
    for (std::size_t index = 0; index < biosJumpCount; ++index) putJump(rom, biosJumps + index * entrySize, noBios);
    // Loaders copy this whole parameter block, with the head's place unknown.
    constexpr u16 systemFormat = 0xCA43;
    Bytes parameters = DiscController::formatOf(AmsdosDisc::layouts[1].firstSector);
    parameters.resize(drive_field::KeepsFormat + 1);
    std::ranges::copy(parameters, &rom[systemFormat - romHeader]);
    return rom;
}

}  // namespace polybasic::locomotive
