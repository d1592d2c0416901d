#include "dialects/locomotive/firmware/printer_port.hpp"

namespace polybasic::locomotive {
namespace {

/// The 464 has none.
constexpr u16 translationTable = 0xB804;
constexpr u8 mostTranslations = 20;
constexpr u8 notPrinted = 0xFF;

}  // namespace

void PrinterPort::reset() {
    jumps_.install(Entry::McWaitPrinter, Entry::McWaitPrinter);
    if (hardware_.is464()) return;
    // The signs above ASCII that a printer's national sets have in these places.
    constexpr std::string_view pairs = "\xA0^\xA1\\\xA2{\xA3#\xA6@\xAB|\xAC}\xAD~\xAE]\xAF[";
    hardware_.ram[translationTable] = pairs.size() / 2;
    hardware_.ram.write(translationTable + 1, asBytes(pairs));
}

bool PrinterPort::setTranslation(u16 table) {
    const u8 count = hardware_.banked[table];
    if (count <= mostTranslations) hardware_.ram.write(translationTable, hardware_.banked.read(table, 1 + 2 * count));
    return count <= mostTranslations;
}

bool PrinterPort::print(u8 code) {
    for (unsigned index = 0; !hardware_.is464() && index < hardware_.ram[translationTable]; ++index) {
        if (hardware_.ram[translationTable + 1 + 2 * index] != code) continue;
        code = hardware_.ram[translationTable + 2 + 2 * index];
        if (code == notPrinted) return true;
        break;
    }
    Call call{.a = code};
    return jumps_.divert(Entry::McWaitPrinter, call) ? call.carry() : sendWhenReady(code);
}

bool PrinterPort::sendWhenReady(u8 code) {
    constexpr int patience = 400'000;
    const bool ready = !busy();
    ready ? send(code) : hardware_.spend(patience);
    return ready;
}

void PrinterPort::send(u8 code) {
    constexpr u8 strobe = 0x80;
    for (const int level : {code & ~strobe, code | strobe, code & ~strobe})
        hardware_.ports.write(port::Printer, low8(level));
}

}  // namespace polybasic::locomotive
