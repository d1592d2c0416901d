#include <cstdlib>

#include "machines/files/listing.hpp"
#include "tests/machines/tinybasrv/tiny_bench.hpp"

namespace polybasic::test {

using testing::HasSubstr;
using testing::Not;

/// The eight programs of EEPROM_examples/ExampleBas.hex in Stan6314/TinyBasRV.
class TinyPublicDisk : public TinyBench {
protected:
    void SetUp() override {
        const char* path = std::getenv("POLYBASIC_TINYBASRV_DISK");
        if (path == nullptr) GTEST_SKIP() << "POLYBASIC_TINYBASRV_DISK does not name a copy of ExampleBas.hex";
        TinyBench::SetUp();
        if (machine) machine->media().insert("disk", {Image(asBytes(readText(path))), "hex"});
    }

    /// The places of the cells that hold the games' block.
    std::vector<int> blocks() {
        constexpr u8 chequer = 159 - ' ';
        const Bytes cells = machine->dump("vram");
        std::vector<int> places;
        for (int place = 0; place < std::ssize(cells); ++place) {
            if (cells[place] == chequer) places.push_back(place);
        }
        return places;
    }

    /// Waits until a whole figure stands somewhere other than `before`.
    std::vector<int> nextFigure(const std::vector<int>& before, std::size_t size) {
        for (int tries = 0; tries < 400 && (blocks() == before || blocks().size() != size); ++tries) pass(0.005);
        return blocks();
    }
};

TEST_P(TinyPublicDisk, EveryProgramListsChecksAndRuns) {
    const Language& language = machine->profile().needLanguage();
    const std::array<std::size_t, 8> lineCounts{10, 96, 49, 57, 50, 80, 30, 72};
    for (std::size_t file = 0; file < lineCounts.size(); ++file) {
        machine->restart();
        converse(*machine, {fmt::format("FILE {}", file)});
        const Bytes program = machine->basicMemory()->program();
        const std::string listing = listingOf(program, language);
        ASSERT_EQ(language.list(program).size(), lineCounts[file]);
        EXPECT_EQ(listingOf(tokeniseListing(asBytes(listing), language, "listing"), language), listing);
        for (const Finding& finding : language.check(readListing(asBytes(listing), language))) {
            EXPECT_EQ(finding.severity, Finding::Severity::Warning) << file << ": " << finding.message;
        }

        std::vector<std::string> keys(1 + lineCounts[file] / 15);
        keys.front() = "LIST";
        std::string shown = converse(*machine, keys).output;
        const std::string_view pause = "Press any key...\n";
        for (std::size_t at = 0; (at = shown.find("\n" + std::string(pause))) != std::string::npos;)
            shown.erase(at + 1, pause.size());
        // Unlike a listing's, these line numbers are padded.
        std::string listed;
        for (const ListedLine& line : language.list(program)) listed += language.toText(line.text) + "\n";
        EXPECT_EQ(shown, listed + "\nOK\n");

        const std::string before = screen();
        EXPECT_FALSE(converse(*machine, {"RUN", "100", "2", "3"}, 0.5).outcome.error) << file;
        EXPECT_NE(screen(), before);
    }
}

TEST_P(TinyPublicDisk, TheSnakeFollowsTheArrowKeys) {
    converse(*machine, {"FILE 4", "RUN"}, 0.3);
    EXPECT_THAT(screen(), HasSubstr("Little Snake"));
    type(" ");
    std::vector<int> head = nextFigure({}, 1);
    for (const auto& [key, step] : {std::pair{"Right", 1}, {"Down", 32}, {"Left", -1}, {"Up", -32}}) {
        pressHostKey(key);
        const int before = head.at(0);
        head = nextFigure(head, 1);
        EXPECT_EQ(head.at(0) - before, step) << key;
    }
    EXPECT_THAT(screen(), Not(HasSubstr("Little Snake")));
}

TEST_P(TinyPublicDisk, TetrisPiecesFallMoveAndLand) {
    converse(*machine, {"FILE 5", "RUN"}, 0.1);
    std::vector<int> piece = nextFigure(nextFigure({}, 4), 4);
    for (const auto& [key, step] : {std::pair{"Left", 31}, {"Right", 33}, {"Space", 32}}) {
        pressHostKey(key);
        const int before = piece.at(0);
        piece = nextFigure(piece, 4);
        EXPECT_EQ(piece.at(0) - before, step) << key;
    }
    pressHostKey("Down");
    pass(2);
    const std::vector<int> two = nextFigure({}, 8);
    ASSERT_EQ(two.size(), 8);
    EXPECT_GE(two.back(), 24 * 32);
}

ON_BOTH_TINY_ENGINES(TinyPublicDisk);

}  // namespace polybasic::test
