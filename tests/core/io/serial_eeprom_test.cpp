#include "core/io/serial_eeprom.hpp"

#include <gtest/gtest.h>

#include "core/base/error.hpp"
#include "core/media/intel_hex.hpp"

namespace polybasic {

class SerialEepromTest : public testing::Test {
protected:
    void transfer(std::initializer_list<u8> bytes) {
        ASSERT_TRUE(chip.select());
        for (const u8 byte : bytes) chip.receive(byte);
    }

    Scheduler scheduler{1000};
    SerialEeprom chip{scheduler, "eeprom"};
};

TEST_F(SerialEepromTest, ASmallChipWrapsPagesAndIgnoresHighBits) {
    EXPECT_FALSE(chip.select());
    chip.insert({EepromImage::blank(0x1000, "bin").file()});
    transfer({0x30, 0x1F, 'a', 'b'});
    EXPECT_EQ(chip.byteAt(0x1F), 'a');
    transfer({0x00, 0x00});
    EXPECT_EQ(chip.transmit(), 'b');
    EXPECT_EQ(chip.contents().value_or(Image()).size(), 0x1000);
}

TEST_F(SerialEepromTest, ACoverBecomesRealOnlyWhenWrittenInto) {
    chip.insert({});
    const auto blank = chip.contents();
    chip.cover(0x100, asBytes("abc"));
    EXPECT_EQ(chip.byteAt(0x101), 'b');
    EXPECT_EQ(chip.contents(), blank);
    EXPECT_EQ(chip.writeCount(), 0);
    chip.setByte(0x102, 'x');
    EXPECT_EQ(asText(chip.contents().value_or(Image()).slice(0x100, 3)), "abx");
}

TEST_F(SerialEepromTest, IntelHexGrowsOnlyAsFarAsItIsUsed) {
    chip.insert(
        {Image(asBytes(":0100200041"
                       "9E\n:00000001FF\n"))});
    const auto written = [&] { return decodeIntelHex(chip.contents().value_or(Image()).toBytes(1 << 20), 0x10000); };
    EXPECT_EQ(written().size(), 0x1000);
    EXPECT_EQ(written()[0x20], 'A');
    EXPECT_EQ(written()[0x21], 0xFF);
    chip.setByte(0x2000, 1);
    EXPECT_EQ(written().size(), 0x4000);
}

TEST_F(SerialEepromTest, RefusesDamagedImagesAndKeepsItsOwn) {
    chip.insert({.writeProtected = true});
    for (const char* text : {":01002000419F\n:00000001FF\n", ":01002000419E\n", ":02002000419D\n:00000001FF\n",
                             ":020000040001F9\n:01002000419E\n:00000001FF\n", "neither form"}) {
        EXPECT_THROW(chip.insert({Image(asBytes(text))}), InputError) << text;
    }
    transfer({0, 0, 'a'});
    EXPECT_EQ(chip.byteAt(0), 0xFF);
}

}  // namespace polybasic
