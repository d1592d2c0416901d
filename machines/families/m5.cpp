#include <algorithm>

#include "core/base/text.hpp"
#include "core/io/folder_slot.hpp"
#include "core/io/sord_tape_deck.hpp"
#include "core/media/sord_tape_image.hpp"
#include "core/sound/sn76489.hpp"
#include "dialects/basic_f/language.hpp"
#include "machines/catalogue.hpp"
#include "machines/firmware/m5_firmware.hpp"

namespace polybasic {
namespace {

std::unique_ptr<Device> makeSn76489(Board& board, const Setting& settings) {
    return std::make_unique<Sn76489>(board.scheduler(), chipClock(settings["clock"]));
}

std::string chainCommand(const FileEntry& file) {
    const std::string name = file.name.substr(0, file.name.rfind('.'));
    // Without a name it takes the next file, which is the first.
    const bool typable = std::ranges::all_of(name, [](char code) { return isPrintable(code) && code != '"'; });
    return typable && !trimmed(name).empty() ? fmt::format("chain \"{}\"", name) : "chain";
}

}  // namespace

void addM5Parts(Catalogue& catalogue) {
    catalogue.deviceTypes.push_back({"sn76489", {"clock"}, makeSn76489});
    catalogue.deviceTypes.push_back({"sord-tape", {}, makePlainDevice<SordTapeDeck>});
    catalogue.deviceTypes.push_back({"folder-slot", {}, makePlainDevice<FolderSlot>});
    catalogue.languages.push_back(basic_f::makeLanguage());
    catalogue.volumeFormats.push_back(std::make_unique<SordTapeFormat>());
    catalogue.cartridgePrograms.push_back({"m5-tape", "BI", "BASIC-I", chainCommand});
    catalogue.cartridgePrograms.push_back({"m5-tape", "BG", "BASIC-G", chainCommand});
    catalogue.romEngineTypes.push_back({"m5", makeM5Firmware});
}

}  // namespace polybasic
