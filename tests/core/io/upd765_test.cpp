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

}  // namespace polybasic
