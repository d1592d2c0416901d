#include "machines/files/listing.hpp"

#include <gmock/gmock.h>

#include "core/base/text.hpp"
#include "tests/support/machines.hpp"

namespace polybasic::test {
namespace {

std::string inUtf16(std::u32string_view text, bool bigEndian) {
    std::string bytes;
    for (const char32_t unit : text)
        bytes += {static_cast<char>(bigEndian ? unit >> 8 : unit), static_cast<char>(bigEndian ? unit : unit >> 8)};
    return bytes;
}

std::string refusalOf(std::string_view file, const std::string& machineId) {
    try {
        static_cast<void>(UserFile("mine.bas", asBytes(file)).programFor(Profile::open(machineId)));
    } catch (const InputError& error) {
        return error.what();
    }
    return "no refusal";
}

using Listings = testing::TestWithParam<std::string>;

}  // namespace

TEST_P(Listings, GiveTheSameProgramHoweverTheyWereSaved) {
    const Profile profile = Profile::open(GetParam());
    const auto programIn = [&](std::string_view file) {
        return UserFile("mine.bas", asBytes(file)).programFor(profile);
    };
    const Bytes clean = programIn("10 PRINT \"IT'S\"\n20 PRINT 3-1\n");
    const std::u32string wide = U"10 PRINT \"IT'S\"\r\n20 PRINT 3-1\r\n";
    const std::vector<std::string> variants{
        "\uFEFF10 PRINT \"IT'S\"\n20 PRINT 3-1\n",
        "10 PRINT \"IT'S\"\r\n20 PRINT 3-1\r\n",
        "10 PRINT \"IT'S\"\r20 PRINT 3-1",
        "10 PRINT \"IT'S\"\r\n20 PRINT 3-1\r\n\x1A",
        "10 PRINT \"IT'S\"\r\n20 PRINT 3-1\x1A\x1A\x1A",
        "10 PRINT \"IT'S\"\r\n20 PRINT 3-1\r\n\x1A stale record",
        "\n\n  10\tPRINT \"IT'S\"  \n \t\n\t20 PRINT\u00A03-1\n\n",
        "20 PRINT 9\n20 PRINT 3-1\n10 PRINT \"IT'S\"\n",
        "#!/usr/bin/env polybasic\n10 PRINT \"IT'S\"\n20 PRINT 3-1\n",
        "10 PRINT “IT’S”\n20 PRINT 3–1\n",
        "10 PRINT \x93IT\x92S\x94\n20\xA0PRINT 3\2261\n",
        inUtf16(U"\uFEFF" + wide, false),
        inUtf16(U"\uFEFF" + wide, true),
        inUtf16(wide, false),
        inUtf16(wide, true),
    };
    for (const std::string& variant : variants) EXPECT_EQ(programIn(variant), clean) << withoutControls(variant);
}

TEST_P(Listings, WhatCannotBeReadIsNamedByFileAndLine) {
    EXPECT_EQ(refusalOf("10 PRINT 1\n\nPRINT 2\n", GetParam()), "mine.bas:3: this line has no line number");
    EXPECT_EQ(refusalOf("10 PRINT 1\n20 PRINT \"漢\"\n", GetParam()),
              "mine.bas:2: the machine has no character '漢' (U+6F22)");
    EXPECT_THAT(refusalOf("10 PRINT 1\n20 REM " + std::string(300, 'X'), GetParam()),
                testing::StartsWith("mine.bas:2: "));
    EXPECT_THAT(refusalOf("10 PRINT 1\n99999 PRINT 2", GetParam()), testing::StartsWith("mine.bas:2: "));
    EXPECT_THAT(refusalOf(std::string("\x7F"
                                      "ELF\0\0\1\0\0\0\0",
                                      11),
                          GetParam()),
                testing::StartsWith("mine.bas is neither"));
}

TEST_P(Listings, ATokenisedFileListsAsItsSourceAndNamesItsMachine) {
    const Profile profile = Profile::open(GetParam());
    const Language& language = profile.needLanguage();
    const Bytes program = tokeniseListing(asBytes("10 PRINT \"HI\"\n20 GOTO 10\n"), language, "");
    const UserFile file("saved", language.fileOfProgram(program, "SAVED"));
    const std::string listing = listingOf(file.programFor(profile), language);
    EXPECT_EQ(upperCased(listing), "10 PRINT \"HI\"\n20 GOTO 10\n");
    EXPECT_EQ(tokeniseListing(asBytes(listing), language, ""), program);
    const std::optional<Profile> owner = file.machine();
    ASSERT_TRUE(owner);
    EXPECT_EQ(owner.value_or(profile).needLanguage().family(), language.family());
}

INSTANTIATE_TEST_SUITE_P(Machines, Listings, testing::ValuesIn(Profile::shippedIds()));

TEST(ListingCharacters, SymbolsBecomeTheMachinesOwnCodes) {
    const Language& lm80c = Profile::open("lm80c").needLanguage();
    EXPECT_EQ(encodeLine(U"2↑3 \"£↑\"", &lm80c), "2^3 \"\xFC\xCB\"");
    EXPECT_EQ(encodeLine(U"2↑3 \"£↑\"", &Profile::open("cpc6128").needLanguage()), "2^3 \"\xA3^\"");
    EXPECT_THROW(encodeLine(U"\"he said “no” twice\"", &lm80c), ListingError);
}

TEST(ListingWarnings, ALineBeyondTheEditorAndASecondProgramAreReported) {
    std::vector<std::string> warnings;
    const std::string file = "10 REM " + std::string(100, 'X') + "\n------------\n10 PRINT 2\n";
    const Language& language = Profile::open("lm80c").needLanguage();
    EXPECT_EQ(language.list(tokeniseListing(asBytes(file), language, "mine.bas", &warnings)).at(0).text.size(), 107);
    EXPECT_THAT(warnings,
                testing::UnorderedElementsAre(testing::StartsWith("mine.bas:1: warning: the line is too long"),
                                              testing::StartsWith("mine.bas:2: warning: this rule")));
}

}  // namespace polybasic::test
