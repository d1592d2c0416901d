#include <gmock/gmock.h>

#include <filesystem>
#include <nlohmann/json.hpp>

#include "tests/support/machines.hpp"
#include "tests/support/workspace.hpp"

namespace polybasic::test {
namespace {

using testing::HasSubstr;

/// A workspace with copies of a folder of `format-1`, so that no test can change what is kept.
class ReleasedCopy : public Workspace {
public:
    explicit ReleasedCopy(const std::string& folder) {
        std::filesystem::copy(sourcePath("tests/released/format-1/" + folder), path(""),
                              std::filesystem::copy_options::recursive);
    }

    /// The output of a command that has to succeed.
    [[nodiscard]] std::string outputOf(const std::string& arguments, std::string_view input = {}) const {
        const Exit exit = polybasic(arguments, input);
        EXPECT_EQ(exit.status, 0) << arguments << ": " << exit.errors;
        return exit.output;
    }
};

}  // namespace

TEST(ReleasedFiles, OpenAndRunOn) {
    const Workspace workspace;
    int opened = 0;
    for (const auto& entry : std::filesystem::directory_iterator(sourcePath("tests/released/format-1"))) {
        const std::string extension = entry.path().extension();
        if (extension != ".state" && extension != ".json") continue;
        const std::string program = sourcePath("tests/released/waiting.bas");
        const auto exit =
            workspace.polybasic(extension == ".state" ? fmt::format("run '{}'", entry.path().string())
                                                      : fmt::format("run -m '{}' '{}'", entry.path().string(), program),
                                "123\n");
        EXPECT_EQ(exit.status, 0) << entry.path() << ": " << exit.errors;
        EXPECT_THAT(exit.output, HasSubstr("861")) << entry.path();
        ++opened;
    }
    EXPECT_GE(opened, 9);
}

/// The parameter is how the states' names begin.
class ReleasedStates : public testing::TestWithParam<std::string> {};

TEST_P(ReleasedStates, GoOnFromInsideAStatementAsTheReleaseDid) {
    const ReleasedCopy workspace("inside");
    std::filesystem::create_directory(workspace.path("folder"));
    const auto records = nlohmann::json::parse(workspace.read("resumed.json"));
    int resumed = 0;
    for (const auto& entry : std::filesystem::directory_iterator(workspace.path(""))) {
        const std::string name = entry.path().stem();
        if (entry.path().extension() != ".state" || !name.starts_with(GetParam())) continue;
        SCOPED_TRACE(name);
        const nlohmann::json& record = records.at(name);
        const auto exit = workspace.shell(
            fmt::format("timeout 120 polybasic {} --report report.json", record.at("resumed").get<std::string>()),
            record.at("typed_after").get<std::string>());
        ++resumed;
        EXPECT_EQ(exit.output, record.at("output").get<std::string>());
        EXPECT_EQ(exit.status, record.at("status").get<int>()) << exit.errors;
        const auto report = nlohmann::json::parse(workspace.read("report.json"));
        for (const char* field : {"end", "error"}) EXPECT_EQ(report.at(field), record.at(field)) << field;
        // What is left of the run takes today's time, which is nearer to the firmware's than the release's was.
        const auto seconds = record.at("machine_seconds").get<double>();
        // The releases wrote the CPC's tapes in two thirds of the firmware's time, and took six times its time for
        // SQR(1).
        const double share = name.starts_with("cpc464-tape") || name == "cpc6128-fn-in-while" ? 0.55 : 0.2;
        EXPECT_NEAR(report.at("machine_seconds").get<double>(), seconds, share * seconds + 0.05);
    }
    EXPECT_GE(resumed, 6);
}

INSTANTIATE_TEST_SUITE_P(Each, ReleasedStates, testing::Values("lm80c", "m5", "cpc", "tinybasrv"),
                         [](const auto& given) { return given.param; });

TEST(ReleasedFiles, StatesFromBeforeInterruptsWereRealTakeAHandler) {
    const Workspace workspace;
    // Each handler counts, and the program waits for 50 interrupts.
    for (const auto& [machine, lines] : std::vector<std::pair<std::string, std::string>>{
             {"lm80c",
              "10 FOR I=0 TO 11:READ B:POKE &HB000+I,B:NEXT:DOKE &HB020,0\n"
              "20 DATA 229,42,32,176,35,34,32,176,225,195,139,2\n"
              "30 DOKE &HB030,&HC9F3:DOKE &HB032,&HC9FB:SYS &HB030:DOKE &H5593,&HB000\n"
              "40 SYS &HB032:PAUSE 50:PRINT \"TENS\";INT(DEEK(&HB020)/10)\n"},
             {"m5",
              "10 clear 256,&8dff:poke &8e00,42,32,142,35,34,32,142,201:pokew &8e20,0\n"
              "20 pokew &7053,&8e00:sleep 1,52:print \"TENS\";int(peekw(&8e20)/10)\n"}}) {
        const auto exit = workspace.polybasic(fmt::format("repl --load-state '{}' --time-limit 60",
                                                          sourcePath("tests/released/format-1/" + machine + ".state")),
                                              "123\nNEW\n" + lines + "RUN\n");
        EXPECT_THAT(exit.output, HasSubstr("TENS 5")) << machine << ": " << exit.errors;
    }
}

TEST(ReleasedMedia, ProgramFilesListAndRun) {
    const ReleasedCopy workspace("media");
    for (const std::string file :
         {"lm80c.prg", "lm80c-32k.prg", "m5-program.cas", "cpc-program.bin", "cpc-protected.bin", "tinybasrv.tbp"}) {
        SCOPED_TRACE(file);
        EXPECT_THAT(workspace.outputOf("run " + file), HasSubstr("SUM 21"));
        EXPECT_EQ(workspace.outputOf(fmt::format("convert {0} {0}.bas", file)), "");
        EXPECT_STRCASEEQ(workspace.read(file + ".bas").c_str(),
                         workspace.read(file.ends_with(".tbp") ? "squares-tiny.bas" : "squares.bas").c_str());
    }
}

TEST(ReleasedMedia, ImagesListRunAndTakeANewFile) {
    struct Image {
        std::string file;
        std::string listed;
        std::string oldName = "SQUARES";
        std::string newName = "ADDED";
    };
    const ReleasedCopy workspace("media");
    workspace.write("added.bas", "1 PRINT 6*7\r\n");
    for (const Image& image : std::vector<Image>{
             {"lm80c.img", "SQUARES           BAS              82\n"},
             {"m5.cas", "SQUARES.BF        BF               96\n"},
             {"m5.wav", "SQUARES.BF        BF               96\n"},
             {"cpc.dsk", "SQUARES.BAS       BASIC            70\n"},
             {"cpc.cdt", "SQUARES           BASIC            70\n"},
             {"tinybasrv.eeprom", "0                 BASIC            21\n", "0", "1"},
             {"tinybasrv.hex", "0                 BASIC            21\n", "0", "1"},
         }) {
        SCOPED_TRACE(image.file);
        const auto run = [&](const std::string& name) {
            return workspace.outputOf(fmt::format("run {} --program {}", image.file, name));
        };
        EXPECT_EQ(workspace.outputOf("disk list " + image.file), image.listed);
        EXPECT_THAT(workspace.outputOf("run " + image.file), HasSubstr("SUM 21"));
        EXPECT_EQ(workspace.outputOf(fmt::format("disk put {} added.bas {}", image.file, image.newName)), "");
        EXPECT_THAT(workspace.outputOf("disk list " + image.file),
                    testing::AllOf(HasSubstr(image.listed), testing::ContainsRegex("(^|\n)" + image.newName)));
        EXPECT_THAT(run(image.newName), HasSubstr("42"));
        EXPECT_THAT(run(image.oldName), HasSubstr("SUM 21"));
    }
}

TEST(ReleasedMedia, AnM5DiskFolderListsRunsAndTakesANewFile) {
    const ReleasedCopy workspace("media");
    const auto typed = [&](std::string_view lines) {
        return workspace.outputOf("repl -m m5 --disk m5-disk --time-limit 60", lines);
    };
    EXPECT_THAT(typed("1 PRINT 6*7\nSAVE \"ADDED\"\nRUN\"LIST\n0\n"),
                testing::AllOf(HasSubstr("SQUARES"), HasSubstr("NOTE"), HasSubstr("ADDED")));
    EXPECT_THAT(typed("RUN\"ADDED\n"), HasSubstr("42"));
    EXPECT_THAT(typed("RUN\"SQUARES\n"), HasSubstr("SUM 21"));
    EXPECT_THAT(typed("OPEN \"NOTE\" FOR INPUT AS #1:INPUT #1,A$:PRINT A$\n"), HasSubstr("KEPT"));
    EXPECT_THAT(typed("KILL \"NOTE\"\n"), HasSubstr("Err 182"));
}

}  // namespace polybasic::test
