#include "core/io/upd765.hpp"

#include <gtest/gtest.h>

#include "tests/support/probe.hpp"

namespace polybasic {
namespace {

struct Upd765Test : testing::Test {
    Upd765Test() {
        second.insert({});
        probe.drive(first, "motor").set(1);
        probe.drive(second, "motor").set(1);
        fdc.reset();
    }

    /// Gives the result, and leaves what was read in `received`.
    Bytes command(const Bytes& bytes, const Bytes& data = {}) {
        for (const u8 byte : bytes) fdc.write(1, byte);
        received.clear();
        Bytes result;
        for (std::size_t sent = 0; bit(fdc.read(0), 4); clock.now += 40) {
            const u8 status = fdc.read(0);
            if (!bit(status, 7)) continue;
            if (bit(status, 6)) (bit(status, 5) ? received : result).push_back(fdc.read(1));
            if (!bit(status, 6)) fdc.write(1, data.at(sent++));
        }
        return result;
    }

    /// Puts a one-sided disk with this track 0 into the second drive, by way of its file.
    void insertTrack(std::vector<Sector> sectors, u16 length = 0) {
        FloppyDisk disk;
        disk.format(0, 0, {0x20, 0xE5, std::move(sectors), length});
        second.insert({Image(disk.toDsk())});
    }
    static Sector filled(u8 record, u8 value, u8 status1 = 0, u8 status2 = 0) {
        return {{0, 0, record, 2}, status1, status2, Bytes(512, value)};
    }
    [[nodiscard]] Bytes receivedAt(std::ptrdiff_t start, std::ptrdiff_t count) const {
        return {received.begin() + start, received.begin() + start + count};
    }

    Scheduler clock{1'000'000};
    test::Probe probe{clock};
    FloppyDrive first{clock};
    FloppyDrive second{clock};
    Upd765 fdc{clock, {&first, &second}};
    Bytes received;
};

}  // namespace

TEST_F(Upd765Test, SeeksFormatsWritesAndReadsOnTheSecondDrive) {
    command({0x0F, 1, 41});
    EXPECT_EQ(command({0x08}), Bytes{0x80});
    clock.now += 600'000;
    EXPECT_EQ(command({0x08}), (Bytes{0x21, 41}));
    EXPECT_EQ(command({0x4A, 1})[1], upd765::missingAddressMark);

    EXPECT_EQ(command({0x4D, 1, 1, 2, 0x2A, 0xE5}, {41, 0, 7, 1, 41, 0, 8, 1})[0], 1);
    EXPECT_EQ(command({0x45, 1, 41, 0, 8, 1, 8, 0x2A, 0xFF}, Bytes(256, 0x42))[1], upd765::endOfCylinder);
    command({0x46, 1, 41, 0, 7, 1, 8, 0x2A, 0xFF});
    ASSERT_EQ(received.size(), 512);
    EXPECT_EQ(received[255], 0xE5);
    EXPECT_EQ(received[256], 0x42);
    EXPECT_EQ(command({0x46, 1, 41, 0, 9, 1, 9, 0x2A, 0xFF})[1], upd765::noData);

    const FloppyDisk saved = FloppyDisk::fromDsk(second.contents().value_or(Image()).toBytes(1 << 20));
    EXPECT_EQ(saved.cylinders(), 42);
    EXPECT_TRUE(saved.track(40, 0).sectors.empty());
    EXPECT_EQ(saved.track(41, 0).sectors.at(1).data, Bytes(256, 0x42));
}

TEST_F(Upd765Test, RefusesAnEmptyDriveAndAProtectedDisk) {
    EXPECT_EQ(command({0x4A, 0})[0], upd765::abnormalEnd | upd765::notReady);
    first.insert({.writeProtected = true});
    EXPECT_EQ(command({0x4D, 0, 2, 9, 0x2A, 0xE5})[1], upd765::notWritable);
    EXPECT_EQ(first.writeCount(), 0);
}

TEST_F(Upd765Test, ReadsPastASectorIntoItsChecksumTheGapAndTheNextSector) {
    insertTrack({filled(1, 0xE5), filled(2, 0x22)});
    EXPECT_EQ(command({0x42, 1, 0, 0, 9, 3, 1, 0x2A, 0xFF}), (Bytes{0x41, 0xA4, 0x20, 0, 0, 1, 3}));
    ASSERT_EQ(received.size(), 1024);
    EXPECT_EQ(receivedAt(511, 4), (Bytes{0xE5, 0xC4, 0x0B, 0x4E}));
    EXPECT_EQ(receivedAt(514 + 0x20 + 11, 9), (Bytes{0, 0xA1, 0xA1, 0xA1, 0xFE, 0, 0, 2, 2}));
    EXPECT_EQ(receivedAt(512 + 0x20 + 61, 2), (Bytes{0xFB, 0x22}));
}

TEST_F(Upd765Test, SectorsLieWhereTheImageSays) {
    std::vector<Sector> sectors{filled(1, 1), filled(2, 2)};
    sectors[0].position = 100;
    sectors[1].position = 1000;
    insertTrack(sectors, 6200);
    command({0x42, 1, 0, 0, 1, 3, 1, 0x2A, 0xFF});
    EXPECT_EQ(receivedAt(899, 2), (Bytes{0xFB, 2}));
}

TEST_F(Upd765Test, NamesTheLastSectorAtATracksEnd) {
    insertTrack({filled(1, 1), filled(2, 2)});
    EXPECT_EQ(command({0x46, 1, 0, 0, 1, 2, 2, 0x2A, 0xFF}), (Bytes{0x41, 0x80, 0, 0, 0, 2, 2}));
}

TEST_F(Upd765Test, ADeletedSectorEndsAReadOrIsSkipped) {
    insertTrack({filled(1, 1, 0, upd765::controlMark), filled(2, 2)});
    EXPECT_EQ(command({0x46, 1, 0, 0, 1, 2, 2, 0x2A, 0xFF}), (Bytes{0x01, 0, 0x40, 0, 0, 1, 2}));
    EXPECT_EQ(command({0x66, 1, 0, 0, 1, 2, 2, 0x2A, 0xFF}), (Bytes{0x41, 0x80, 0x40, 0, 0, 2, 2}));
    EXPECT_EQ(received, Bytes(512, 2));
}

TEST_F(Upd765Test, AnIdWithABadChecksumGivesNoData) {
    insertTrack({filled(1, 1, upd765::dataError), filled(2, 2)});
    EXPECT_EQ(command({0x46, 1, 0, 0, 1, 2, 1, 0x2A, 0xFF}), (Bytes{0x41, 0x20, 0, 0, 0, 1, 2}));
    EXPECT_TRUE(received.empty());
    for (int turn = 0; turn < 2; ++turn) EXPECT_EQ(command({0x4A, 1})[5], 2);
}

TEST_F(Upd765Test, AWeakSectorOf8KiBGivesItsReadingsInTurn) {
    for (const std::size_t each : {0x1800, 0x2000}) {
        Sector weak{{0, 0, 1, 6}, upd765::dataError, upd765::errorInData, Bytes(3 * each, 0x11)};
        for (std::size_t copy = 0; copy < 3; ++copy) weak.data[copy * each + 100] = low8(copy);
        insertTrack({weak});
        unsigned seen = 0;
        for (int turn = 0; turn < 3; ++turn) {
            command({0x46, 1, 0, 0, 1, 6, 1, 0x2A, 0xFF});
            seen |= 1U << received.at(100);
        }
        EXPECT_EQ(seen, 7);
    }
}

TEST_F(Upd765Test, ATrackHoldsMoreThan29Sectors) {
    std::vector<Sector> sectors;
    for (u8 record = 0; record < 32; ++record) sectors.push_back({{0, 0, record, 0}, 0, 0, Bytes(128, record)});
    insertTrack(sectors);
    command({0x46, 1, 0, 0, 31, 0, 31, 0x2A, 16});
    EXPECT_EQ(received, Bytes(16, 31));
}

TEST_F(Upd765Test, HeadOneOfAOneSidedDriveReadsTheOnlySide) {
    insertTrack({filled(1, 7)});
    EXPECT_EQ(command({0x46, 5, 0, 0, 1, 2, 1, 0x2A, 0xFF})[0], 0x45);
    EXPECT_EQ(received, Bytes(512, 7));
}

TEST_F(Upd765Test, FormattingMoreThanATurnWipesTheTrack) {
    command({0x4D, 1, 6, 1, 0x52, 0xE5}, {0, 0, 1, 6});
    EXPECT_EQ(command({0x4A, 1})[1], upd765::missingAddressMark);
}

TEST_F(Upd765Test, ShowsItsExecutionAMomentLateAndOverrunsAProcessorThatStops) {
    insertTrack({filled(1, 7)});
    for (const u8 byte : Bytes{0x46, 1, 0, 0, 1, 2, 1, 0x2A, 0xFF}) fdc.write(1, byte);
    EXPECT_EQ(fdc.read(0), 0x10);
    while (fdc.read(0) != 0xF0) clock.now += 10;
    clock.now += 200;
    EXPECT_EQ(command({})[1], upd765::overrun);
}

TEST_F(Upd765Test, TellsOfADriveThatHasBecomeReady) {
    first.insert({});
    clock.now += 10'000;
    EXPECT_EQ(command({0x08}), (Bytes{0xC0, 0}));
}

}  // namespace polybasic
