#include <algorithm>

#include "core/cpu/z80.hpp"
#include "core/io/cdt_deck.hpp"
#include "core/io/ppi_8255.hpp"
#include "core/io/upd765.hpp"
#include "core/media/amsdos_header.hpp"
#include "core/media/cpc_snapshot.hpp"
#include "core/media/cpc_volumes.hpp"
#include "core/sound/ay_3_8910.hpp"
#include "core/video/cpc_gate_array.hpp"
#include "dialects/locomotive/language.hpp"
#include "dialects/locomotive/text/tokens.hpp"
#include "machines/catalogue.hpp"
#include "machines/firmware/cpc_firmware.hpp"
#include "machines/profile/assembly.hpp"

namespace polybasic {
namespace {

std::unique_ptr<Device> makeCrtc6845(Board& board, const Setting& settings) {
    const auto type = static_cast<CrtcType>(settings["variant"].choice({"hd6845s", "um6845r", "mc6845"}));
    return std::make_unique<Crtc6845>(board.scheduler(), type);
}

std::unique_ptr<Device> makeCpcGateArray(Board& board, const Setting& settings) {
    return std::make_unique<CpcGateArray>(board.scheduler(), deviceNamedBy<Crtc6845>(board, settings["crtc"], "a 6845"),
                                          memoryNamedBy(board, settings["memory"]).bytes, board.memoryMap());
}

std::unique_ptr<Device> makeUpd765(Board& board, const Setting& settings) {
    std::vector<FloppyDrive*> drives;
    for (const Setting& name : settings["drives"].elements()) {
        drives.push_back(&deviceNamedBy<FloppyDrive>(board, name, "a floppy drive"));
    }
    return std::make_unique<Upd765>(board.scheduler(), std::move(drives));
}

void loadCpcSnapshot(Board& board, ByteView file) {
    constexpr u16 upperRomPort = 0xDF00;
    constexpr u16 discMotorPort = 0xFA7E;
    const CpcSnapshot snapshot = CpcSnapshot::parse(file);
    auto& cpu = board.need<Z80>("a Z80");
    auto& video = board.need<CpcGateArray>("a CPC gate array");
    auto& ppi = board.need<Ppi8255>("an 8255");
    auto& psg = board.need<Ay38910>("an AY-3-8910");
    const std::span<u8> ram = board.memory("ram");
    const ByteView fitting = ByteView(snapshot.ram).first(std::min(ram.size(), snapshot.ram.size()));
    if (fitting.size() < snapshot.ram.size() && snapshot.usesSecondBank()) {
        refuse("the snapshot uses 128 KiB of memory, and this machine has 64; try -m cpc6128");
    }

    board.clearRam();
    board.reset();
    std::ranges::copy(fitting, ram.begin());
    cpu.state() = snapshot.cpu;
    for (unsigned number = 0; number < snapshot.crtc.size(); ++number)
        video.crtc().setRegister(low8(number), snapshot.crtc[number]);
    video.crtc().write(0, snapshot.crtcSelected);
    CrtcCounters counters = snapshot.crtcCounters.value_or(CrtcCounters{.type = video.crtc().type()});
    counters.regs = video.crtc().counters().regs;
    video.crtc().restore(counters);
    for (unsigned pen = 0; pen < snapshot.palette.size(); ++pen) video.setInk(low8(pen), snapshot.palette[pen]);
    video.write(0, CpcGateArray::selectPen | (snapshot.pen & 0x1F));
    video.write(0, CpcGateArray::setModeAndRoms | (snapshot.modeAndRoms & 0x0F));
    video.write(0, CpcGateArray::setRamLayout | snapshot.ramLayout);
    video.setInterruptState(snapshot.interruptLines, snapshot.interruptRequested);
    video.setSyncState(snapshot.modeAndRoms, snapshot.linesUntilRestart);
    board.ports().write(upperRomPort, snapshot.upperRom);
    board.ports().write(discMotorPort, snapshot.discMotor ? 1 : 0);
    if (auto* discs = board.find<Upd765>()) {
        for (const unsigned unit : {0, 1}) discs->placeHead(unit, snapshot.driveTracks[unit]);
    }
    ppi.write(Ppi8255::Control, snapshot.ppi[Ppi8255::Control] | 0x80);
    for (const unsigned port : {Ppi8255::PortA, Ppi8255::PortB, Ppi8255::PortC}) ppi.write(port, snapshot.ppi[port]);
    for (unsigned number = 0; number < snapshot.psg.size(); ++number) psg.writeRegister(number, snapshot.psg[number]);
    psg.write(0, snapshot.psgSelected);
}

std::string machineOfCpcSnapshot(ByteView file) {
    constexpr std::array ids{"cpc464", "cpc664", "cpc6128"};
    const CpcSnapshot snapshot = CpcSnapshot::parse(file);
    // A 464 with an expansion is best served by the model that has the memory.
    if (snapshot.usesSecondBank()) return ids.back();
    return snapshot.model ? ids.at(static_cast<std::size_t>(*snapshot.model)) : "";
}

/// Nothing marks such a file, so its lines have to be in order and lead exactly to the program's end.
std::optional<ForeignProgram> readHeaderlessProgram(ByteView file, const Language& /*language*/) {
    constexpr std::size_t longestLine = 304;
    if (file.size() > 0x10000 || AmsdosHeader::of(file)) return std::nullopt;
    int previous = 0;
    for (const locomotive::ProgramLine& line : locomotive::linesOf(file)) {
        if (line.number <= std::exchange(previous, line.number) || line.tokens.back() != 0 ||
            line.tokens.size() > longestLine)
            return std::nullopt;
    }
    const std::size_t end = locomotive::endOfLines(file);
    if (end == 0 || file.size() < end + 2 || readWord(&file[end]) != 0) return std::nullopt;
    return ForeignProgram{{file.begin(), file.begin() + static_cast<std::ptrdiff_t>(end + 2)},
                          "it is taken for a tokenised CPC program without its AMSDOS header"};
}

}  // namespace

void addCpcParts(Catalogue& catalogue) {
    catalogue.deviceTypes.push_back({"crtc-6845", {"variant"}, makeCrtc6845});
    catalogue.deviceTypes.push_back({"cpc-gate-array", {"crtc", "memory"}, makeCpcGateArray});
    catalogue.deviceTypes.push_back({"ppi-8255", {}, makePlainDevice<Ppi8255>});
    catalogue.deviceTypes.push_back({"floppy-drive", {}, makePlainDevice<FloppyDrive>});
    catalogue.deviceTypes.push_back({"upd765", {"drives"}, makeUpd765});
    catalogue.deviceTypes.push_back({"cdt-deck", {}, makePlainDevice<CdtDeck>});
    for (const locomotive::Version version : {locomotive::Version::Basic10, locomotive::Version::Basic11}) {
        catalogue.languages.push_back(std::make_unique<locomotive::LocomotiveBasic>(version));
    }
    catalogue.volumeFormats.push_back(std::make_unique<AmsdosVolume>());
    catalogue.volumeFormats.push_back(std::make_unique<CpcTapeVolume>());
    catalogue.programReaders.push_back({"locomotive", readHeaderlessProgram});
    catalogue.romEngineTypes.push_back({"cpc", makeCpcFirmware});
    catalogue.snapshotFormats.push_back({"cpc-sna", CpcSnapshot::isSnapshot, loadCpcSnapshot, machineOfCpcSnapshot});
}

}  // namespace polybasic
