#include <gmock/gmock.h>

#include <filesystem>

#include "tests/support/machines.hpp"
#include "tests/support/workspace.hpp"

namespace polybasic::test {

TEST(ReleasedFiles, OpenAndRunOn) {
    const Workspace workspace;
    int opened = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(sourcePath("tests/released"))) {
        const std::string extension = entry.path().extension();
        if (extension != ".state" && extension != ".json") continue;
        const std::string program = sourcePath("tests/released/waiting.bas");
        const auto exit =
            workspace.polybasic(extension == ".state" ? fmt::format("run '{}'", entry.path().string())
                                                      : fmt::format("run -m '{}' '{}'", entry.path().string(), program),
                                "123\n");
        EXPECT_EQ(exit.status, 0) << entry.path() << ": " << exit.errors;
        EXPECT_THAT(exit.output, testing::HasSubstr("861")) << entry.path();
        ++opened;
    }
    EXPECT_GE(opened, 9);
}

}  // namespace polybasic::test
