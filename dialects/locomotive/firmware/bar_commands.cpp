#include "dialects/locomotive/firmware/bar_commands.hpp"

#include "dialects/locomotive/firmware/rom_images.hpp"

namespace polybasic::locomotive {
namespace {

constexpr std::size_t longestCommandName = 16;
/// A chain that a program has overwritten may go round.
constexpr int mostTables = 256;
constexpr int mostNames = 1024;

// Microseconds.
constexpr int tableTime = 70;
constexpr int nameTime = 24;
constexpr int letterTime = 7;
constexpr int foregroundRomTime = 390;

}  // namespace

void BarCommands::add(u16 link, u16 table) {
    hardware_.banked.setWord(link, hardware_.ram.word(kernel_.commandChain()));
    hardware_.banked.setWord(link + 2, table);
    hardware_.ram.setWord(kernel_.commandChain(), link);
}

std::optional<u16> BarCommands::findIn(u16 table, ByteView name) {
    const MemoryMap& map = hardware_.board.memoryMap();
    hardware_.spend(tableTime);
    u16 letter = map.peekWord(table);
    for (int index = 0; index < mostNames && map.peek(letter) != 0; ++index) {
        Bytes listed;
        while (listed.size() <= longestCommandName && (listed.empty() || !bit(listed.back(), 7)))
            listed.push_back(map.peek(letter++));
        hardware_.spend(nameTime + letterTime * std::ssize(listed));
        if (std::ranges::equal(listed, name)) return low16(table + 2 + entrySize * index);
    }
    return std::nullopt;
}

std::optional<BarCommands::FarAddress> BarCommands::find(u16 name) {
    Bytes wanted = hardware_.banked.read(name, longestCommandName);
    wanted.back() |= 0x80;
    wanted.erase(std::ranges::find_if(wanted, [](u8 letter) { return bit(letter, 7); }) + 1, wanted.end());

    const u8 state = paging_.state();
    const u8 selected = paging_.selectedRom();
    std::optional<FarAddress> found;
    const auto search = [&](u16 table) {
        const bool inRom = high8(table) == 0;
        if (inRom) paging_.selectRom(low8(table));
        paging_.setRoms(inRom ? Paging::lowerOff : Paging::bothOff);
        if (const std::optional<u16> entry = findIn(inRom ? romNames : table, wanted))
            found = {*entry, inRom ? low8(table) : u8{0xFF}};
    };
    u16 link = hardware_.ram.word(kernel_.commandChain());
    for (int tables = 0; tables < mostTables && link != 0 && !found; ++tables, link = hardware_.banked.wordAt(link))
        search(hardware_.banked.wordAt(link + 2));
    if (!found) search(0);
    if (!found && !hardware_.is464()) hardware_.spend(foregroundRomTime * paging_.backgroundRomLimit());
    paging_.selectRom(selected);
    paging_.setRoms(state);
    return found;
}

}  // namespace polybasic::locomotive
