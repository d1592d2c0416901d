#include "core/cpu/z80.hpp"
#include "core/io/acia_6850.hpp"
#include "core/io/compact_flash.hpp"
#include "core/io/key_matrix.hpp"
#include "core/io/latch.hpp"
#include "core/io/led_row.hpp"
#include "core/io/printer.hpp"
#include "core/io/z80_ctc.hpp"
#include "core/io/z80_pio.hpp"
#include "core/io/z80_sio.hpp"
#include "core/sound/ay_3_8910.hpp"
#include "core/video/tms9918.hpp"
#include "machines/catalogue.hpp"
#include "machines/firmware/plain_firmware.hpp"

namespace polybasic {
namespace {

std::unique_ptr<Device> makeZ80(Board& board, const Setting& settings) {
    const i64 busPeriod = settings["bus_period"].integerOr(1, 1, 4);
    if (busPeriod != 1 && busPeriod != 4) settings["bus_period"].reject("expected 1 or 4");
    return std::make_unique<Z80>(board.scheduler(), board.memoryMap(), board.ports(), board.interrupts(),
                                 static_cast<unsigned>(busPeriod));
}

std::unique_ptr<Device> makeTms9918(Board& board, const Setting& settings) {
    const auto variant = static_cast<Tms9918::Variant>(settings["variant"].choice({"tms9918a", "tms9929a"}));
    auto chip = std::make_unique<Tms9918>(board.scheduler(), variant, chipClock(settings["dot_clock"]));
    chip->setFirstLine(static_cast<int>(settings["first_line"].integerOr(0, 0, Tms9918::activeHeight - 1)));
    return chip;
}

std::unique_ptr<Device> makeAy38910(Board& board, const Setting& settings) {
    const auto variant = static_cast<Ay38910::Variant>(settings["variant"].choice({"ay-3-8910", "ym2149"}));
    std::array<float, Ay38910::voiceCount> pans{};
    const std::vector<Setting> given = settings["pans"].elements();
    if (!given.empty() && given.size() != pans.size()) settings["pans"].reject("expected three numbers");
    for (std::size_t voice = 0; voice < given.size(); ++voice)
        pans[voice] = static_cast<float>(given[voice].real(-1, 1));
    return std::make_unique<Ay38910>(board.scheduler(), variant, chipClock(settings["clock"]), pans);
}

std::unique_ptr<Device> makeKeyMatrix(Board& board, const Setting& settings) {
    return std::make_unique<KeyMatrix>(
        board.scheduler(), KeyMatrix::Wiring{.selectsByNumber = settings["select"].choice({"low-lines", "number"}) == 1,
                                             .pressedReadsHigh = settings["pressed"].choice({"low", "high"}) == 1});
}

std::unique_ptr<Device> makeLatch(Board& board, const Setting& settings) {
    return std::make_unique<Latch>(board.scheduler(), low8(settings["initial"].integerOr(0, 0, 0xFF)));
}

template <class Chip>
std::unique_ptr<Device> makeSerialChip(Board& board, const Setting& settings) {
    auto chip = std::make_unique<Chip>(board.scheduler());
    if (settings["flow_control"].choice({"rts", "none"}) == 1) chip->ignoreRts();
    return chip;
}

}  // namespace

void addCommonParts(Catalogue& catalogue) {
    catalogue.deviceTypes.insert(catalogue.deviceTypes.end(),
                                 {
                                     {"z80", {"bus_period"}, makeZ80},
                                     {"z80-ctc", {}, makePlainDevice<Z80Ctc>},
                                     {"z80-pio", {}, makePlainDevice<Z80Pio>},
                                     {"z80-sio", {"flow_control"}, makeSerialChip<Z80Sio>},
                                     {"acia-6850", {"flow_control"}, makeSerialChip<Acia6850>},
                                     {"tms9918", {"variant", "dot_clock", "first_line"}, makeTms9918},
                                     {"ay-3-8910", {"variant", "clock", "pans"}, makeAy38910},
                                     {"compact-flash", {}, makePlainDevice<CompactFlash>},
                                     {"key-matrix", {"select", "pressed"}, makeKeyMatrix},
                                     {"latch", {"initial"}, makeLatch},
                                     {"leds", {}, makePlainDevice<LedRow>},
                                     {"printer", {}, makePlainDevice<Printer>},
                                 });
    catalogue.romEngineTypes.push_back({"plain", makePlainFirmware});
}

}  // namespace polybasic
