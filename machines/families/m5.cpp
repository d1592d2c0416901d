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

}  // namespace

void addM5Parts(Catalogue& catalogue) {
    catalogue.deviceTypes.push_back({"sn76489", {"clock"}, makeSn76489});
    catalogue.deviceTypes.push_back({"sord-tape", {}, makePlainDevice<SordTapeDeck>});
    catalogue.deviceTypes.push_back({"folder-slot", {}, makePlainDevice<FolderSlot>});
    catalogue.languages.push_back(basic_f::makeLanguage());
    catalogue.volumeFormats.push_back(std::make_unique<SordTapeFormat>());
    catalogue.romEngineTypes.push_back({"m5", makeM5Firmware});
}

}  // namespace polybasic
