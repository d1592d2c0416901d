#include "core/ch32v003/i2c_master.hpp"
#include "core/ch32v003/pin_units.hpp"
#include "core/ch32v003/timers.hpp"
#include "core/cpu/rv32ec.hpp"
#include "core/io/panel.hpp"
#include "core/io/pcf8575.hpp"
#include "core/io/ps2_keyboard.hpp"
#include "core/io/serial_eeprom.hpp"
#include "core/media/intel_hex.hpp"
#include "core/sound/beeper.hpp"
#include "core/video/cell_display.hpp"
#include "dialects/tiny/files/disk_format.hpp"
#include "dialects/tiny/language.hpp"
#include "machines/catalogue.hpp"
#include "machines/firmware/tiny_firmware.hpp"
#include "machines/limits.hpp"
#include "machines/profile/assembly.hpp"

namespace polybasic {
namespace {

std::unique_ptr<Device> makeRv32ec(Board& board, const Setting& settings) {
    Board::Memory& flash = memoryNamedBy(board, settings["flash"]);
    Board::Memory& ram = memoryNamedBy(board, settings["ram"]);
    if (!flash.isRom) settings["flash"].reject("expected a memory that is a ROM");
    if (ram.isRom) settings["ram"].reject("expected a memory that is not a ROM");
    return std::make_unique<Rv32ec>(board.scheduler(), flash.bytes, ram.bytes);
}

template <class Unit>
std::unique_ptr<Device> makeCh32Unit(Board& board, const Setting& settings) {
    auto unit = std::make_unique<Unit>(board.scheduler());
    const auto address = static_cast<u32>(settings["at"].integer(0, 0xFFFFFFFF));
    board.need<Rv32ec>("an RV32EC processor, listed before its units,", "cpu").attach(address, *unit);
    return unit;
}

template <class Chip>
std::unique_ptr<Device> joinI2cBus(Board& board, const Setting& settings, std::unique_ptr<Chip> chip) {
    deviceNamedBy<Ch32I2cMaster>(board, settings["bus"], "an I2C unit listed before this device")
        .attach(low8(settings["address"].integer(0, 0x7F)), *chip);
    return chip;
}

std::unique_ptr<Device> makeSerialEeprom(Board& board, const Setting& settings) {
    return joinI2cBus(board, settings, std::make_unique<SerialEeprom>(board.scheduler(), settings.key()));
}

std::unique_ptr<Device> makePcf8575(Board& board, const Setting& settings) {
    return joinI2cBus(board, settings, std::make_unique<Pcf8575>(board.scheduler()));
}

std::unique_ptr<Device> makeCellDisplay(Board& board, const Setting& settings) {
    const std::span<u8> memory = memoryNamedBy(board, settings["memory"]).bytes;
    const i64 offset = settings["offset"].integerOr(0, 0, std::ssize(memory) - CellDisplay::cellCount);
    return std::make_unique<CellDisplay>(board.scheduler(), memory.subspan(offset).first<CellDisplay::cellCount>());
}

unsigned panelWidth(const Setting& settings) { return low8(settings["bits"].integerOr(1, 1, 32)); }

std::unique_ptr<Device> makePanelInput(Board& board, const Setting& settings) {
    const unsigned width = panelWidth(settings);
    const auto initial = static_cast<u32>(settings["initial"].integerOr(0, 0, lowBits(width)));
    return std::make_unique<PanelInput>(board.scheduler(), settings.key(), width, initial);
}

std::unique_ptr<Device> makePanelOutput(Board& board, const Setting& settings) {
    return std::make_unique<PanelOutput>(board.scheduler(), settings.key(), panelWidth(settings));
}

}  // namespace

void addTinyBasRvParts(Catalogue& catalogue) {
    catalogue.deviceTypes.insert(catalogue.deviceTypes.end(),
                                 {
                                     {"rv32ec", {"flash", "ram"}, makeRv32ec},
                                     {"ch32-registers", {"at"}, makeCh32Unit<Ch32RegisterFile>},
                                     {"ch32-rcc", {"at"}, makeCh32Unit<Ch32ClockControl>},
                                     {"ch32-systick", {"at"}, makeCh32Unit<Ch32SysTick>},
                                     {"ch32-timer", {"at"}, makeCh32Unit<Ch32Timer>},
                                     {"ch32-exti", {"at"}, makeCh32Unit<Ch32ExternalInterrupts>},
                                     {"ch32-gpio", {"at"}, makeCh32Unit<Ch32Gpio>},
                                     {"ch32-adc", {"at"}, makeCh32Unit<Ch32Adc>},
                                     {"ch32-i2c", {"at"}, makeCh32Unit<Ch32I2cMaster>},
                                     {"i2c-eeprom", {"bus", "address"}, makeSerialEeprom},
                                     {"pcf8575", {"bus", "address"}, makePcf8575},
                                     {"cell-display", {"memory", "offset"}, makeCellDisplay},
                                     {"ps2-keyboard", {}, makePlainDevice<Ps2Keyboard>},
                                     {"beeper", {}, makePlainDevice<Beeper>},
                                     {"panel-input", {"bits", "initial"}, makePanelInput},
                                     {"panel-output", {"bits"}, makePanelOutput},
                                 });
    catalogue.languages.push_back(tiny::makeLanguage(false));
    catalogue.languages.push_back(tiny::makeLanguage(true));
    catalogue.volumeFormats.push_back(std::make_unique<tiny::DiskFormat>());
    catalogue.romEngineTypes.push_back({"tinybasrv", makeTinyFirmware});
    catalogue.romEncodings.push_back(
        {"intel-hex", [](ByteView file) { return decodeIntelHex(file, limits::romBytes); },
         [](ByteView file, ByteView beneath) { return decodeIntelHex(file, limits::romBytes, beneath); }});
}

}  // namespace polybasic
