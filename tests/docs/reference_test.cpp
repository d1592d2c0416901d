#include <gmock/gmock.h>

#include <filesystem>
#include <regex>

#include "core/base/text.hpp"
#include "machines/catalogue.hpp"
#include "tests/support/machines.hpp"
#include "tests/support/workspace.hpp"

namespace polybasic::test {
namespace {

std::vector<std::filesystem::path> pagesUnder(const std::string& folder) {
    std::vector<std::filesystem::path> pages;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(sourcePath(folder))) {
        const bool isOurs = entry.path().string().find("/node_modules/") == std::string::npos;
        if (entry.path().extension() == ".md" && isOurs) pages.push_back(entry.path());
    }
    return pages;
}

std::vector<std::string> capturesIn(const std::string& text, const std::string& pattern) {
    const std::regex expression(pattern);
    std::vector<std::string> found;
    for (std::sregex_iterator match(text.begin(), text.end(), expression), end; match != end; ++match)
        found.push_back((*match)[1]);
    return found;
}

bool mentions(const std::string& page, std::string_view words) { return page.find(words) != std::string::npos; }

}  // namespace

TEST(Docs, EveryKeywordHasARow) {
    for (const auto& language : catalogue().languages) {
        const std::string page = readText(sourcePath(fmt::format("docs/keywords/{}.md", language->family())));
        for (std::string_view keyword : language->keywords()) {
            if (keyword.ends_with('(')) keyword.remove_suffix(1);
            if (!isLetter(keyword.front())) continue;
            EXPECT_TRUE(mentions(page, fmt::format("\n| `{}` |", keyword))) << language->id() << ": " << keyword;
        }
    }
}

TEST(Docs, EveryQuirkHasARow) {
    std::string pages;
    for (const auto& path : pagesUnder("docs/machines")) pages += readText(path);
    for (const auto& language : catalogue().languages) {
        for (const Quirk& quirk : language->quirks())
            EXPECT_TRUE(mentions(pages, fmt::format("\n| `{}`", quirk.name))) << language->id() << ": " << quirk.name;
    }
}

TEST(Docs, EveryDeviceTypeIsListed) {
    const std::string page = readText(sourcePath("docs/profiles.md"));
    for (const DeviceType& type : catalogue().deviceTypes)
        EXPECT_TRUE(mentions(page, fmt::format("`{}`", type.name))) << type.name;
}

TEST(Docs, EveryOptionIsInTheManuals) {
    const std::string help =
        Workspace().shell("for c in run compare check convert 'disk new'; do polybasic $c --help; done").output;
    const std::vector<std::string> options = capturesIn(help, "[ ,]--([a-z-]+)");
    ASSERT_THAT(options, testing::Contains("dump-screen"));
    for (const std::string_view path : {"docs/command-line.md", "packaging/polybasic.1"}) {
        std::string page = readText(sourcePath(path));
        std::erase(page, '\\');
        for (const std::string& option : options) EXPECT_TRUE(mentions(page, "--" + option)) << path << ": " << option;
    }
}

TEST(Docs, LinksLeadSomewhere) {
    std::vector<std::filesystem::path> pages = pagesUnder("docs");
    for (const auto& path : pagesUnder("tests")) pages.push_back(path);
    pages.emplace_back(sourcePath("README.md"));
    for (const auto& path : pages) {
        for (const std::string& target : capturesIn(readText(path), R"(\]\(([\w./-]+\.(md|png|json|cpp))[#)])"))
            EXPECT_TRUE(exists(path.parent_path() / target)) << path << " links to " << target;
    }
}

TEST(Docs, TheProfileOfTheGuideRuns) {
    const std::string profile = readText(sourcePath("examples/profiles/echo.json"));
    EXPECT_TRUE(mentions(readText(sourcePath("docs/profiles.md")), profile));

    const Workspace workspace;
    workspace.write("echo.json", profile);
    const auto exit =
        workspace.polybasic("repl -m echo.json --engine rom --report report.json --dump-screen screen", "hello\nz80\n");
    EXPECT_EQ(exit.status, 0) << exit.errors;
    EXPECT_EQ(exit.output, "HELLO\nZ80\n");
    EXPECT_THAT(workspace.read("screen"), testing::StartsWith("HELLO Z80"));
    EXPECT_THAT(workspace.read("report.json"), testing::HasSubstr("\"leds\": 10"));
}

}  // namespace polybasic::test
