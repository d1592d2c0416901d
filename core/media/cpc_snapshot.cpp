#include "core/media/cpc_snapshot.hpp"

#include <algorithm>

#include "core/base/error.hpp"

namespace polybasic {
namespace {

constexpr std::size_t snapshotHeaderSize = 256;
constexpr std::size_t snapshotBankSize = 0x10000;
enum SnapshotField : u8 {
    SnaVersion = 0x10,
    SnaRegisters,
    SnaPen = 0x2E,
    SnaPalette,
    SnaModeAndRoms = 0x40,
    SnaRamLayout,
    SnaCrtcSelected,
    SnaCrtc,
    SnaUpperRom = 0x55,
    SnaPpi,
    SnaPsgSelected = 0x5A,
    SnaPsg,
    SnaKilobytes = 0x6B,
    SnaModel = 0x6D,
    SnaDiscMotor = 0x9C,
    SnaDriveTracks,
    SnaCrtcType = 0xA4,
    SnaColumn = 0xA9,
    SnaRow = 0xAB,
    SnaRaster,
    SnaAdjustLines,
    SnaHsyncCount,
    SnaVsyncCount,
    SnaCrtcFlags,
    SnaVsyncDelay = 0xB2,
    SnaInterruptLines,
    SnaInterruptRequested,
};

Z80Registers snapshotRegisters(const u8* next) {
    const auto byte = [&] { return *next++; };
    const auto pair = [&] { return readWord((next += 2) - 2); };
    Z80Registers cpu;
    for (u8* field : {&cpu.f, &cpu.a}) *field = byte();
    for (u16* field : {&cpu.bc, &cpu.de, &cpu.hl}) *field = pair();
    for (u8* field : {&cpu.r, &cpu.i}) *field = byte();
    for (bool* field : {&cpu.iff1, &cpu.iff2}) *field = bit(byte(), 0);
    for (u16* field : {&cpu.ix, &cpu.iy, &cpu.sp, &cpu.pc}) *field = pair();
    cpu.interruptMode = std::min<u8>(byte(), 2);
    for (u16* field : {&cpu.otherAf, &cpu.otherBc, &cpu.otherDe, &cpu.otherHl}) *field = pair();
    return cpu;
}

bool holdsAnything(ByteView memory) {
    return std::ranges::any_of(memory, [](u8 byte) { return byte != 0; });
}

[[noreturn]] void refuseSnapshotMemory(std::size_t bytes) {
    refuse("the snapshot needs a memory expansion: it uses {} KiB or more, and a CPC 6128 has 128", bytes / 1024);
}

std::optional<CpcSnapshot::Model> snapshotModel(u8 code) {
    constexpr unsigned unknown = 3;
    constexpr std::array plusModels{"6128 Plus", "464 Plus", "GX4000"};
    if (code < unknown) return static_cast<CpcSnapshot::Model>(code);
    if (code == unknown || code > unknown + plusModels.size()) return std::nullopt;
    refuse("the snapshot is of an Amstrad {}, and polybasic has none of the Plus machines",
           plusModels[code - unknown - 1]);
}

CrtcCounters snapshotCounters(ByteView file) {
    CrtcCounters counters{.type = file[SnaCrtcType] < crtcTypeCount ? CrtcType{file[SnaCrtcType]} : CrtcType::Hd6845s};
    counters.column = file[SnaColumn];
    counters.row = file[SnaRow] & 0x7F;
    counters.raster = file[SnaRaster] & 0x1F;
    counters.vsync = bit(file[SnaCrtcFlags], 0);
    counters.hsync = bit(file[SnaCrtcFlags], 1);
    counters.inAdjust = bit(file[SnaCrtcFlags], 7);
    if (counters.vsync) counters.vsyncCount = file[SnaVsyncCount] & 15;
    if (counters.hsync) counters.hsyncCount = file[SnaHsyncCount] & 15;
    if (counters.inAdjust) counters.adjustLines = file[SnaAdjustLines] & 0x1F;
    return counters;
}

/// E5 n b stands for n times b, and E5 0 for E5 itself.
Bytes unpackedBank(ByteView packed) {
    constexpr u8 escape = 0xE5;
    if (packed.size() == snapshotBankSize) return {packed.begin(), packed.end()};
    Bytes bank;
    for (std::size_t index = 0; index < packed.size() && bank.size() < snapshotBankSize; ++index) {
        if (packed[index] != escape) {
            bank.push_back(packed[index]);
        } else if (++index < packed.size() && packed[index] == 0) {
            bank.push_back(escape);
        } else if (++index < packed.size()) {
            bank.insert(bank.end(), packed[index - 1], packed[index]);
        }
    }
    if (bank.size() != snapshotBankSize) refuse("a memory chunk of the snapshot does not unpack to 64 KiB");
    return bank;
}

void readMemoryChunks(ByteView chunks, Bytes& ram) {
    constexpr std::size_t chunkHeaderSize = 8;
    while (chunks.size() >= chunkHeaderSize) {
        const std::string_view name = asText(chunks.first(4));
        const std::size_t size = readWord(&chunks[4]) + (std::size_t{readWord(&chunks[6])} << 16);
        if (size > chunks.size() - chunkHeaderSize) refuse("the snapshot is cut off in a chunk");
        if (name == "MEM0" || name == "MEM1") {
            const std::size_t start = (name[3] - '0') * snapshotBankSize;
            ram.resize(std::max(ram.size(), start + snapshotBankSize));
            std::ranges::copy(unpackedBank(chunks.subspan(chunkHeaderSize, size)), &ram[start]);
        } else if (name.starts_with("MX") || (name.starts_with("MEM") && name[3] >= '2' && name[3] <= '8')) {
            const std::size_t banks = name[1] == 'X' ? 10 : name[3] - '0' + 1;
            if (holdsAnything(unpackedBank(chunks.subspan(chunkHeaderSize, size))))
                refuseSnapshotMemory(banks * snapshotBankSize);
        }
        chunks = chunks.subspan(chunkHeaderSize + size);
    }
}

}  // namespace

bool CpcSnapshot::isSnapshot(ByteView file) { return asText(file).starts_with("MV - SNA"); }

bool CpcSnapshot::usesSecondBank() const {
    return ram.size() > snapshotBankSize && holdsAnything(ByteView(ram).subspan(snapshotBankSize));
}

CpcSnapshot CpcSnapshot::parse(ByteView file) {
    if (!isSnapshot(file)) refuse("it is not a CPC snapshot: it does not begin with \"MV - SNA\"");
    if (file.size() < snapshotHeaderSize) refuse("the snapshot ends within its header");
    const auto fill = [&](auto& field, SnapshotField start) { std::copy_n(&file[start], field.size(), field.begin()); };
    CpcSnapshot snapshot{.cpu = snapshotRegisters(&file[SnaRegisters]),
                         .pen = file[SnaPen],
                         .modeAndRoms = file[SnaModeAndRoms],
                         .ramLayout = file[SnaRamLayout],
                         .crtcSelected = file[SnaCrtcSelected],
                         .upperRom = file[SnaUpperRom],
                         .psgSelected = file[SnaPsgSelected]};
    if (file[SnaVersion] >= 2) snapshot.model = snapshotModel(file[SnaModel]);
    fill(snapshot.palette, SnaPalette);
    fill(snapshot.crtc, SnaCrtc);
    fill(snapshot.ppi, SnaPpi);
    fill(snapshot.psg, SnaPsg);

    const ByteView body = file.subspan(snapshotHeaderSize);
    const std::size_t dumpSize = readWord(&file[SnaKilobytes]) * std::size_t{1024};
    if (dumpSize > body.size()) refuse("the snapshot is cut off in its memory");
    snapshot.ram.assign(body.begin(), body.begin() + std::min(dumpSize, 2 * snapshotBankSize));
    if (holdsAnything(body.first(dumpSize).subspan(snapshot.ram.size()))) refuseSnapshotMemory(dumpSize);
    if (file[SnaVersion] >= 3) {
        snapshot.crtcCounters = snapshotCounters(file);
        snapshot.linesUntilRestart = file[SnaVsyncDelay];
        fill(snapshot.driveTracks, SnaDriveTracks);
        snapshot.discMotor = file[SnaDiscMotor] != 0;
        snapshot.interruptLines = file[SnaInterruptLines];
        snapshot.interruptRequested = file[SnaInterruptRequested] != 0;
        readMemoryChunks(body.subspan(dumpSize), snapshot.ram);
    }
    if (snapshot.ram.size() < snapshotBankSize) refuse("the snapshot holds less than 64 KiB of memory");
    return snapshot;
}

}  // namespace polybasic
