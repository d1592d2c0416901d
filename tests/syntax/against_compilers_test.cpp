// The syntax tree and the real compilers must agree on which lines have a syntax error.

#include <filesystem>

#include "core/base/text.hpp"
#include "dialects/basic/syntax/tree.hpp"
#include "tests/conformance/cases.hpp"
#include "tests/differential/grammar.hpp"
#include "tests/support/machines.hpp"

namespace polybasic::test {
namespace {

using syntax::Node;

class Referee {
public:
    explicit Referee(const std::string& machine) : language_(Profile::open(machine).needLanguage()) {}

    void judge(std::string typed) {
        typed = std::string(trimmed(typed));
        if (typed.empty()) return;
        // Each is checked alone, as line 1, so that a fault in one does not hide the next.
        typed = "1 " + typed.substr(std::min(typed.find_first_not_of("0123456789 "), typed.size()));
        const SourceLine source{typed, 1};
        const syntax::Line line = syntax::parseLine(source, language_);
        std::string faults;
        for (const Finding& finding : language_.check({&source, 1})) {
            if (finding.severity == Finding::Severity::Error || finding.message.ends_with("never reached") ||
                (!line.problems.empty() && language_.family() == "tiny"))
                faults += lowerCased(finding.message) + "; ";
        }
        ++judged;
        const bool isSyntax = faults.find("syntax") != std::string::npos ||
                              faults.find("operand") != std::string::npos ||
                              faults.find("no such command") != std::string::npos;
        faulty += line.problems.empty() ? 0 : 1;
        if (line.problems.empty()) {
            EXPECT_FALSE(isSyntax && !judgesValues(line)) << "only the compiler faults " << typed << ": " << faults;
        } else if (!followsExit(line)) {
            EXPECT_NE(faults, "") << "only the tree faults " << typed << ": " << line.problems[0].message;
        }
    }

    int judged = 0;
    int faulty = 0;

private:
    /// The compilers do not read what no run can reach.
    static bool followsExit(const syntax::Line& line) {
        bool follows = false;
        line.walk([&](const Node& node) {
            for (const char* exit : {"GOTO", "END", "STOP", "RETURN", "RUN", "NEW", "LIST", "RESUME", "CONT"})
                follows = follows || (node.is(Node::Kind::Statement, exit) && node.end < line.problems[0].start);
        });
        return follows;
    }

    /// These call a constant that is out of range, or a value of the wrong kind, a syntax error.
    [[nodiscard]] bool judgesValues(const syntax::Line& line) const {
        const std::map<std::string_view, std::string> words{
            {"lm80c", " COLOR PLOT DRAW CIRCLE PAINT GPRINT KEY LOAD SAVE SERIAL "},
            {"basic-f", " LIST CLIST DEL AUTO RENUM FOR "},
            {"locomotive", " DIM SAVE DEFINT DEFSTR DEFREAL "},
            {"tiny", ""}};
        bool judges = false;
        line.walk([&](const Node& node) {
            const bool wantsNumber = node.kind == Node::Kind::Unary || node.is(Node::Kind::Statement, "IF");
            judges = judges || (node.kind == Node::Kind::Target && syntax::numberOf(node) > 0xFFFF) ||
                     (wantsNumber && node.children[0].kind == Node::Kind::String) ||
                     (node.kind == Node::Kind::Statement &&
                      words.at(language_.family()).find(' ' + node.text + ' ') != std::string::npos);
        });
        return judges;
    }

    const Language& language_;
};

class TreeAndCompiler : public testing::TestWithParam<const char*> {};

TEST_P(TreeAndCompiler, AgreeOnEveryConformanceCase) {
    Referee referee(GetParam());
    for (const auto& file : std::filesystem::directory_iterator(sourcePath("tests/conformance/") + GetParam())) {
        for (const ConformanceCase& recorded : readCases(file.path())) {
            for (const std::string& typed : recorded.typed) referee.judge(typed);
        }
    }
    EXPECT_GT(referee.judged, 100);
    EXPECT_GT(referee.faulty, 0);
}

INSTANTIATE_TEST_SUITE_P(Machines, TreeAndCompiler,
                         testing::Values("lm80c", "lm80c-32k", "m5", "cpc6128", "cpc464", "tinybasrv"));

TEST(TreeAndCompilers, AgreeOnGeneratedPrograms) {
    constexpr u64 programsEach = 40;
    int judged = 0;
    for (const auto& file : std::filesystem::directory_iterator(sourcePath("tests/differential/grammars"))) {
        if (file.path().extension() != ".grammar") continue;
        const differential::Grammar grammar(file.path());
        Referee referee(grammar.machine);
        for (u64 seed = 0; seed < programsEach; ++seed) {
            for (const std::string& line : grammar.generate(seed).programLines()) referee.judge(line);
        }
        judged += referee.judged;
    }
    EXPECT_GT(judged, 2000);
}

}  // namespace
}  // namespace polybasic::test
