#include <gtest/gtest.h>

#include <algorithm>

#include "core/base/error.hpp"
#include "core/media/amsdos_disc.hpp"
#include "core/media/cpc_snapshot.hpp"
#include "core/media/cpc_tape_records.hpp"
#include "core/media/cpc_tape_sound.hpp"
#include "core/media/cpc_volumes.hpp"

namespace polybasic {
namespace {

Bytes amsdosBinary(std::size_t size, u8 type = AmsdosHeader::binary) {
    Bytes contents(size);
    for (std::size_t index = 0; index < size; ++index) contents[index] = low8(index * 7 + index / 256);
    return AmsdosHeader{type, 0x4000, 0, 0x4010}.wrap("CODE    BIN", 0, contents);
}

}  // namespace

TEST(AmsdosVolume, KeepsFilesInEveryFormatAndRefusesWhatDoesNotFit) {
    const AmsdosVolume volume;
    for (const auto& [variant, kilobytes] : {std::pair("data", 178), {"system", 169}, {"ibm", 154}}) {
        Image image = volume.blank(variant, "dsk");
        volume.put(image, "code.bin", amsdosBinary(40000));
        volume.put(image, "3:note", asBytes("hello\r\n"));
        EXPECT_EQ(volume.get(image, "CODE"), amsdosBinary(40000));
        EXPECT_EQ(asText(volume.get(image, "3:note")), "hello\r\n");
        volume.remove(image, "code");
        const Image before = image;
        EXPECT_THROW(volume.put(image, "big", Bytes(kilobytes * 1024, 1)), InputError);
        EXPECT_EQ(image, before);
        volume.put(image, "big", Bytes((kilobytes - 1) * 1024, 1));
        EXPECT_EQ(volume.list(image).size(), 2);
    }
}

TEST(AmsdosHeader, IsNotSeenInZerosThoughTheirChecksumIsRight) {
    for (const std::size_t zeros : {69, 128, 300}) {
        Bytes file(400, 0xC9);
        std::fill_n(file.begin(), zeros, 0);
        EXPECT_FALSE(AmsdosHeader::of(file)) << zeros;
        const AmsdosVolume volume;
        Image image = volume.blank("", "dsk");
        volume.put(image, "zeros.bin", file);
        EXPECT_EQ(volume.get(image, "zeros.bin"), file);
    }
}

TEST(FloppyDisk, ReadsTheStandardFormInAnyLetterCaseAndRefusesACutOne) {
    Bytes file = AmsdosDisc::formatted(AmsdosDisc::layouts[0]).toDsk();
    std::ranges::copy(std::string_view("mv - cpcemu"), file.begin());
    writeWord(&file[0x32], 0x1300);
    const FloppyDisk disk = FloppyDisk::fromDsk(file);
    EXPECT_EQ(disk.track(39, 0).sectors.size(), 9);
    EXPECT_TRUE(asText(disk.toDsk()).starts_with("MV - CPC"));
    file.resize(file.size() - 100);
    EXPECT_THROW(FloppyDisk::fromDsk(file), InputError);
}

TEST(CpcTapeVolume, KeepsFilesOfSeveralBlocksAndNoticesDamage) {
    const CpcTapeVolume volume;
    Image image = volume.blank("", "cdt");
    volume.put(image, "first", asBytes("10 REM\r\n"));
    volume.put(image, "code.bin", amsdosBinary(5000));
    volume.remove(image, "first");
    EXPECT_EQ(volume.get(image, "code.bin"), amsdosBinary(5000));
    image.write(image.size() - 100, Bytes{0x55, 0xAA});
    EXPECT_EQ(volume.list(image).at(0).kind, "incomplete");
    EXPECT_THROW(CdtTape(image.slice(0, image.size() - 1)), InputError);
}

TEST(CpcTapeRecords, PulsesOfARecordAreRecordedAsThatRecord) {
    const TapeBlock block = cpc::pieceRecords({}, Bytes(300, 0xA5), false)[1];
    std::vector<u16> pulses;
    for (u64 index = 0; index + 1 < block.pulseCount(); ++index) pulses.push_back(low16(block.pulseLength(index)));
    EXPECT_EQ(cpc::readRecord(cpc::blockOfPulses(pulses), cpc::dataSync, 300), Bytes(300, 0xA5));
    EXPECT_TRUE(cpc::blockOfPulses(std::vector<u16>(100, 900)).sampled);
}

TEST(CpcTapeRecords, ATurboLoadersPulsesKeepTheirLengths) {
    // Bits shorter than the leader's pulses; and the firmware's lengths, with marks of the loader's own.
    for (const TapeBlock& turbo : {TapeBlock{2288, 1000, {886, 886}, 886, 1772, false, Bytes(200, 0xA5), 8, 900},
                                   TapeBlock{2000, 1000, {500, 700}, 1000, 2000, false, Bytes(200, 0xA5), 8, 900}}) {
        Recording recording;
        cpc::appendSound(recording, turbo);
        const std::vector<TapeBlock> blocks = cpc::blocksOfSound(recording);
        ASSERT_EQ(blocks.size(), 1U);
        const auto soundOf = [](const TapeBlock& block) {
            return static_cast<double>(block.duration() - block.pulseLength(block.pulseCount() - 1));
        };
        EXPECT_NEAR(soundOf(blocks[0]), soundOf(turbo), soundOf(turbo) / 500);
        if (blocks[0].sampled) continue;
        const u64 mark = blocks[0].pulseCount() - 1 - 2 * turbo.bitCount() - 2;
        EXPECT_NEAR(std::min(blocks[0].pulseLength(mark), blocks[0].pulseLength(mark + 1)), 500, 100);
    }
}

TEST(CpcSnapshot, UnpacksTheMemoryChunksOfVersion3) {
    Bytes file(256);
    std::ranges::copy(std::string_view("MV - SNA"), file.begin());
    file[0x10] = 3;
    writeWord(&file[0x23], 0x1234);
    EXPECT_THROW(CpcSnapshot::parse(file), InputError);
    file.insert(file.end(), {'M', 'E', 'M', '0', 0x05, 0x03, 0, 0, 0xE5, 0});
    for (int run = 0; run < 257; ++run) file.insert(file.end(), {0xE5, 255, 9});
    const CpcSnapshot snapshot = CpcSnapshot::parse(file);
    EXPECT_EQ(snapshot.cpu.pc, 0x1234);
    EXPECT_EQ(snapshot.ram.at(0), 0xE5);
    EXPECT_EQ(snapshot.ram.at(0xFFFF), 9);
}

TEST(AmsdosHeader, TakesTheLengthThatAmsdosReads) {
    Bytes file = amsdosBinary(200);
    // The other length, with the same sum of bytes.
    std::swap(file[AmsdosHeader::Length], file[AmsdosHeader::Length + 1]);
    EXPECT_EQ(AmsdosHeader::of(file).value_or(AmsdosHeader()).length, 200);
}

}  // namespace polybasic
