#include <gmock/gmock.h>

#include <set>

#include "core/io/byte_stream.hpp"
#include "tests/support/machines.hpp"

namespace polybasic::test {
namespace {

struct QuirkProbe {
    std::string quirk;
    std::vector<std::string> typed;
    std::string withBug;
    std::string fixed;
};

void PrintTo(const QuirkProbe& probe, std::ostream* stream) { *stream << probe.quirk; }

const std::vector<QuirkProbe>& quirkProbes() {
    static const std::vector<QuirkProbe> probes{
        {"else-skip", {"IF 1 THEN PRINT 7:ELSE D=2"}, " 7 \n?Syntax Error", " 7 \nOk"},
        {"remainder-scratch", {"POKE &HB000,0:POKE &HB000,17%10:PRINT PEEK(&HB000)"}, " 0 \n", " 7 \n"},
        {"return-to-direct", {"10 PRINT 1;:RETURN", "GOSUB 10:PRINT 2"}, " 1 \nOk", " 1  2 \nOk"},
        {"division-wraps", {"PRINT 1E38/.5"}, " 0 \n", "?Overflow"},
        {"instr-overwrites", {"A$=\"AB\":PRINT INSTR(A$+\"CD\",CHR$(90))"}, " 4 \n", " 0 \n"},
        {"instr-empty", {"A$=CHR$(34):PRINT INSTR(A$,\"\")"}, " 1 \n", " 0 \n"},
        {"val-blank", {"PRINT VAL(\" -5\")"}, " 0 \n", "-5 \n"},
        {"unchecked-argument", {"A=-1:PRINT CHR$(\"A\")"}, "?Illegal Function", "?Type Mis-match"},
        {"list-past-end", {"50 REM X", "LIST 10-20:", "PRINT 7"}, "50 REM X", "Ok\nOk\n 7"},
        {"list-expands-graphics", {"10 A$=\"X\"", "POKE &H5617,130", "LIST"}, "\"NEXT\"", "\"♥\""},
        {"key-listing", {"KEY 1,CHR$(34)+\"AB\"", "KEY"}, "KEY 1:\"\"+chr$(13)+\"B\"", "KEY 1:\"\"+chr$(34)+\"AB\""},
        {"late-eof",
         {"OPEN \"F\",1,1:FOR I=1 TO 600:PUT 1,1:NEXT:CLOSE 1",
          "OPEN \"F\",1,0:FOR I=1 TO 600:A=GET(1):NEXT:PRINT EOF(1)"},
         " 0 \n",
         " 1 \n"},
        {"failed-open", {"OPEN \"NONE\",1,0", "PRINT EXIST(\"A\")"}, "?File Open/Close", " 0 \n"},
        {"append-close",
         {"OPEN \"A\",1,1:CLOSE 1:OPEN \"B\",1,1:CLOSE 1", "OPEN \"A\",1,1:PUT 1,1:CLOSE 1:FILES"},
         "B                SEQ 1",
         "A                SEQ 1"},
        {"bad-name-exists", {"PRINT EXIST(\"A.B\")"}, " 1 \n", "?Name String"},
        {"rename-ends-line", {"SAVE \"A\"", "SAVE \"A\",\"B\":PRINT 5"}, "file...\nOk", "file... 5"},
        {"second-port-silences", {"SERIAL 2,9600:SERIAL 1,9600:PRINT \"SENT\""}, "serial: .", "serial: SENT"},
    };
    return probes;
}

using Lm80cQuirks = testing::TestWithParam<QuirkProbe>;

std::string outputOfProbe(const QuirkProbe& probe, EngineKind engine, bool fixBugs) {
    const auto machine = makeMachine("lm80c", engine, fixBugs);
    std::string sent;
    machine->stream("serial")->setSink([&](u8 byte) { sent += static_cast<char>(byte); });
    const std::string output = converse(*machine, probe.typed).output;
    return output + "serial: " + sent + ".";
}

}  // namespace

TEST_P(Lm80cQuirks, IsThereByDefaultAndGoneWithBugsFixed) {
    const QuirkProbe& probe = GetParam();
    EXPECT_THAT(outputOfProbe(probe, EngineKind::Native, false), testing::HasSubstr(probe.withBug));
    const std::string fixed = outputOfProbe(probe, EngineKind::Native, true);
    EXPECT_THAT(fixed, testing::HasSubstr(probe.fixed));
    EXPECT_THAT(fixed, testing::Not(testing::HasSubstr(probe.withBug)));
}

TEST_P(Lm80cQuirks, IsInTheFirmware) {
    SKIP_WITHOUT_ROM("lm80c");
    EXPECT_THAT(outputOfProbe(GetParam(), EngineKind::Rom, false), testing::HasSubstr(GetParam().withBug));
}

INSTANTIATE_TEST_SUITE_P(Each, Lm80cQuirks, testing::ValuesIn(quirkProbes()));

TEST(Lm80cQuirkList, HasAProbeForEach) {
    std::set<std::string> probed;
    for (const QuirkProbe& probe : quirkProbes()) probed.insert(probe.quirk);
    for (const Quirk& quirk : Profile::open("lm80c").needLanguage().quirks())
        EXPECT_TRUE(probed.contains(std::string(quirk.name))) << quirk.name;
}

}  // namespace polybasic::test
