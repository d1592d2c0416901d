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

namespace {

/// The program as it lists, in capitals, and then the rows that were warned of.
std::string loaded(std::string_view file, const std::string& machineId = "cpc6128") {
    const Language& language = Profile::open(machineId).needLanguage();
    std::vector<std::string> warnings;
    std::string text = upperCased(listingOf(tokeniseListing(asBytes(file), language, "", &warnings), language));
    for (const std::string& warning : warnings) text += warning.substr(0, warning.find(':', 1));
    return text;
}

}  // namespace

TEST_P(Listings, WhatStandsAroundTheProgramIsLeftOutWithAWarning) {
    const std::string program = "10 PRINT 1\n20 PRINT 2\n";
    const auto around = [&](const std::string& before, const std::string& after) {
        return loaded(before + program + after, GetParam());
    };
    EXPECT_EQ(around("Moon lander\n===========\n", ""), program + ":1");
    EXPECT_EQ(around("3D Maze\n1985 by a reader\n\n", "\nIf you like it, say so.\n"), program + ":1:7");
    EXPECT_EQ(around("Ready\nlist\n", "Ready\nRUN\n 1\n 2\nOk\n"), program + ":1:5:6:7:9");
    EXPECT_EQ(around("10 reasons\n```basic\n", "```\n20 people liked this\n"), program + ":1:2:6");
    EXPECT_EQ(around("[code]", "[/code]"), program + ":1");
    EXPECT_EQ(around("", std::string(300, '\0')), program + ":2");
    EXPECT_EQ(around("10 PRINT 9\n30 END\n30\n", ""), program + ":3:4");
    EXPECT_EQ(loaded(R"({\rtf1\ansi{\fonttbl{\f0 Courier;}}{\*\generator x}\f0 10 PRINT 1\par 2\'30 PRINT \u50?\par})",
                     GetParam()),
              program + ":1");
    EXPECT_EQ(loaded("10 print 1\n20 PRINT 2\n", GetParam()).substr(0, program.size()), program);
}

TEST(ListingRows, AreJoinedOnlyWhereThatIsCertain) {
    EXPECT_EQ(loaded("10 PRINT \"A MAG\nAZINE\"\n"), "10 PRINT \"A MAGAZINE\"\n:2");
    EXPECT_EQ(loaded("10 PRINT \"WIN \n100 POINTS\"\n20 END\n"), "10 PRINT \"WIN 100 POINTS\"\n20 END\n:2");
    EXPECT_EQ(loaded("10 IF A THEN\n100\n20 DATA 1,\n2,3\n"), "10 IF A THEN 100\n20 DATA 1,2,3\n:2:4");
    EXPECT_EQ(loaded("10 CLS:PRI\nNT 1\n   +2\n"), "10 CLS:PRINT 1+2\n:2:3");
    EXPECT_EQ(loaded("10 PRINT 11111+22222\n3+4\n20 END\n"), "10 PRINT 11111+222223+4\n20 END\n:2");
    EXPECT_EQ(loaded("10 PRINT \"A\nB\";\"C\nD\"\n"), "10 PRINT \"AB\";\"CD\"\n:2:3");
    EXPECT_EQ(loaded("10 PRINT \"A\n20 PRINT \"B\n"), "10 PRINT \"A\n20 PRINT \"B\n");
    EXPECT_THAT(refusalOf("10 PRINT A\nB\n20 END\n", "cpc6128"), testing::ContainsRegex("mine.bas:2: .*looks wrapped"));
    EXPECT_EQ(refusalOf("Dear reader\n", "cpc6128"), "mine.bas:1: this line has no line number");
}

TEST(ListingCharacters, TheNearestStandsForOneThatTheMachineLacks) {
    EXPECT_EQ(loaded("10 PRINT \"Jose\u0301…\"\n20 REM 漢\n"), "10 PRINT \"JOSE...\"\n20 REM ?\n:1:1:1:2");
    EXPECT_EQ(loaded("10 PRINT \"e\u0301\"\n", "m5"), "10 PRINT \"é\"\n:1");
    EXPECT_EQ(loaded("10 IF A≤2×3 THEN END\n", "lm80c"), "10 IF A<=2*3 THEN END\n:1:1");
    EXPECT_EQ(loaded("10 PRINT \"Jos\xE9\"\n"), "10 PRINT \"JOSE\"\n:1:1");
}

TEST(ListingCharacters, TheMachinesOwnCodesAreKept) {
    const Language& language = Profile::open("cpc6128").needLanguage();
    for (int code = 0x80; code <= 0xFF; ++code) {
        const std::string line = "10 PRINT \"A" + std::string(1, static_cast<char>(code)) + "\"";
        EXPECT_EQ(readListing(asBytes(line + "\r\n\x1A"), language).at(0).text, line) << code;
    }
    EXPECT_EQ(readListing(asBytes("10 ?\"\u0095\u00E4\""), language).at(0).text, "10 ?\"\x95\xE4\"");
    EXPECT_EQ(editableText(asBytes("10 PRINT \"\xE4\"\r\n"), language), "10 PRINT \"♥\"\n");
}

TEST(ListingCharacters, TinyBasicGetsCapitalsOutsideItsTexts) {
    const Language& language = Profile::open("tinybasrv").needLanguage();
    const auto lines = readListing(asBytes("1 let a=b101+b\n2 print \"end\"\n3 rem run it\n"), language);
    EXPECT_EQ(lines.at(0).text + lines.at(1).text + lines.at(2).text, "1 LET A=b101+B2 PRINT \"end\"3 REM run it");
}

}  // namespace polybasic::test
