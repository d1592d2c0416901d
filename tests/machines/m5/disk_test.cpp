#include "tests/machines/m5/m5_bench.hpp"
#include "tests/support/workspace.hpp"

namespace polybasic::test {

using testing::HasSubstr;

class M5Disk : public testing::Test {
protected:
    M5Disk() {
        machine->media().attach("disk", folder.path("unit"));
        converse(*machine, {});
    }

    /// What the lines print, without the prompts and on one line.
    std::string say(std::vector<std::string> lines) {
        std::string text;
        const std::string output = converse(*machine, std::move(lines), 600).output;
        for (const std::string_view line : split(output, '\n')) {
            if (!trimmed(line).empty() && line != "Ready") text += std::string(trimmed(line)) + "|";
        }
        return text;
    }
    std::string hostFiles() { return folder.shell("cd unit && LC_ALL=C ls -A | tr '\\n' ' '").output; }

    Workspace folder;
    std::unique_ptr<Machine> machine = makeMachine("m5");
};

TEST_F(M5Disk, SavesLoadsChainsAndKillsPrograms) {
    EXPECT_EQ(say({"10 print a", "save \"two\"", "10 a=5:chain \"FX:two\",all", "save \"one\"", "new", "run \"one\""}),
              "5|");
    EXPECT_EQ(say({"verify \"two\"", "old \"one\"", "verify \"two\"", "kill \"one\"", "old \"one\""}),
              "Err 18 in 0|Err 170 in 0|");
    EXPECT_EQ(hostFiles(), "two.BF ");
}

TEST_F(M5Disk, WritesAppendsAndReadsText) {
    EXPECT_EQ(
        say({"open \"t\" for output as #1:print #1 \"a\":close #1", "open \"t\" for append as #1:print #1 2:close #1",
             "open \"t\" for input as #1:input #1,a$:input #1,b:print a$;b:input #1,b"}),
        "a 2|Err 152 in 0|");
    EXPECT_EQ(folder.read("unit/t.DT"), "a\r 2 \r");
    folder.write("unit/host.DT", "10 print 1\r\n20 print 2");
    EXPECT_EQ(say({"run \"host\""}), "1|2|");
}

TEST_F(M5Disk, RandomFilesGoByRecord) {
    const std::string open = "open \"r\" as #1 record 10:";
    EXPECT_EQ(say({open + "for i%=3 to 0 step -1:record #1,i%:put #1,i%,i%/4:next:close #1",
                   open + "record #1,2:get #1,a%,b:print a%;b:get #1,a%,b:print a%:get #1,a%"}),
              "2  0.5|3|Err 152 in 0|");
    EXPECT_EQ(say({open + "put #1,1,2"}), "Err 151 in 0|");
    EXPECT_EQ(say({open + "put #1,1:record #1,1"}), "Err 156 in 0|");
    EXPECT_EQ(say({open + "record #1,65535:put #1,1"}), "Err 154 in 0|");
}

TEST_F(M5Disk, RefusalsHaveTheManualsNumbers) {
    say({"10 rem", "save \"p\""});
    const std::vector<std::pair<std::string, int>> refusals{{"open \"p\" for input as #1", 106},
                                                            {"save \"FX2:a\"", 131},
                                                            {"save \"FX:\"", 132},
                                                            {"for i=1 to 5:open hex$(i) for output as #i:next", 160},
                                                            {"open \"none\" for append as #1", 170},
                                                            {"open \"0001\" for input as #1:kill \"0001\"", 171},
                                                            {"for i=5 to 200:save hex$(i):next", 155}};
    for (const auto& [line, number] : refusals) EXPECT_EQ(say({line}), fmt::format("Err {} in 0|", number)) << line;
}

TEST_F(M5Disk, UtilitiesListCopyRenameAndProtect) {
    say({"10 rem", "save \"a\"", "run\"RENAME", "a", "b", "run\" COPY", "0", "1", "run\"COPY", "b", "c", "run\"CHATR",
         "b", "wp"});
    EXPECT_EQ(hostFiles(), "FD5-attributes.txt b.BF c.BF drive1.b.BF ");
    EXPECT_THAT(say({"run\"LIST", "0"}), HasSubstr("b         BF PW       62|c         BF          62|Files 2|"));
    EXPECT_EQ(say({"save \"b\"", "kill \"b\"", "old \"FX1:b\":list"}), "Err 181 in 0|Err 182 in 0|10 rem|");
    EXPECT_THAT(say({"run\"RENAME", "c", "b"}), HasSubstr("Err 172"));
    EXPECT_THAT(say({"run\"CHATR", "c", "R", "old \"c\""}), HasSubstr("Err 180"));
}

TEST_F(M5Disk, NamesStayInTheFolderAndInitRemovesOnlyItsOwnFiles) {
    folder.write("unit/notes.txt", "mine");
    say({"10 rem", "save \"../x\"", "save \"/.\""});
    EXPECT_EQ(hostFiles(), "%2E%2E%2Fx.BF %2F%2E.BF notes.txt ");
    EXPECT_THAT(say({"run\"INIT", "0", "n"}), HasSubstr("Nothing erased"));
    EXPECT_THAT(say({"run\"INIT", "0", "y"}), HasSubstr("Files erased: 2"));
    EXPECT_EQ(hostFiles(), "notes.txt ");
}

TEST_F(M5Disk, AFileThatIsNeverClosedIsStillWritten) {
    converse(*machine, {"10 open \"t\" for output as #1:print #1 \"a\"", "20 goto 20", "run"}, 2);
    machine.reset();
    EXPECT_EQ(folder.read("unit/t.DT"), "a\r");
}

}  // namespace polybasic::test
