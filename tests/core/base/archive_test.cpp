#include "core/base/archive.hpp"

#include <gtest/gtest.h>

#include "core/base/error.hpp"

namespace polybasic {

TEST(Archive, StoresIntegersLittleEndianAtTheirOwnWidth) {
    Archive archive;
    u16 small = 0x1234;
    i32 negative = -2;
    archive(small, negative);
    EXPECT_EQ(archive.saved(), (Bytes{0x34, 0x12, 0xFE, 0xFF, 0xFF, 0xFF}));
}

TEST(Archive, RefusesALengthThatTheFileCannotHold) {
    const Bytes file{0xFF, 0xFF, 0xFF, 0x7F, 1, 2};
    std::vector<u32> values;
    EXPECT_THROW(Archive{ByteView(file)}(values), InputError);
}

TEST(Archive, RefusesASectionOfAnotherNameOrSize) {
    Archive saving;
    u32 wide = 7;
    saving.section("chip", [&] { saving(wide); });

    Archive renamed{ByteView(saving.saved())};
    EXPECT_THROW(renamed.section("other", [&] { renamed(wide); }), InputError);
    Archive shorter{ByteView(saving.saved())};
    u8 narrow = 0;
    EXPECT_THROW(shorter.section("chip", [&] { shorter(narrow); }), InputError);
}

TEST(Archive, TellsAnOlderLayoutAndRefusesANewerOne) {
    Archive saving;
    saving.version(2);
    EXPECT_EQ(Archive{ByteView(saving.saved())}.version(3), 2);
    EXPECT_THROW(Archive{ByteView(saving.saved())}.version(1), InputError);
}

TEST(Archive, AppendedVersionTellsASectionThatEndsWithoutOne) {
    u8 first = 7;
    u8 added = 9;
    Archive saved;
    saved.section("old", [&] { saved(first); });
    saved.section("new", [&] {
        saved(first);
        saved.appendedVersion(1);
        saved(added);
    });

    Archive loaded{ByteView(saved.saved())};
    for (const unsigned expected : {0, 1}) {
        added = 0;
        loaded.section(expected == 0 ? "old" : "new", [&] {
            loaded(first);
            const unsigned version = loaded.appendedVersion(1);
            EXPECT_EQ(version, expected);
            if (version >= 1) loaded(added);
        });
        EXPECT_EQ(added, 9 * expected);
    }
}

}  // namespace polybasic
