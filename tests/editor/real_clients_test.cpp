// Runs the tests that other people's clients drive: neovim_test.lua and adapter_test.js.

#include <gtest/gtest.h>

#include <filesystem>

#include "tests/support/machines.hpp"
#include "tests/support/workspace.hpp"

namespace polybasic::test {
namespace {

class RealClient : public testing::TestWithParam<std::string> {
protected:
    void runAdapterTest(const std::string& engine) const {
        if (workspace.shell("command -v node").status != 0) GTEST_SKIP() << "Node is not installed";
        if (!std::filesystem::exists(sourcePath("tests/editor/node_modules/@vscode/debugadapter-testsupport")))
            GTEST_SKIP() << "'npm ci' has not been run in tests/editor";
        expectSuccess(fmt::format("MACHINE={} ENGINE={} timeout 500 node '{}'", GetParam(), engine,
                                  sourcePath("tests/editor/adapter_test.js")));
    }

    void expectSuccess(const std::string& command) const {
        const Workspace::Exit exit = workspace.shell(command);
        EXPECT_EQ(exit.status, 0) << exit.output << exit.errors;
    }

    Workspace workspace;
};

}  // namespace

TEST_P(RealClient, Neovim) {
    if (workspace.shell("command -v nvim").status != 0) GTEST_SKIP() << "Neovim is not installed";
    expectSuccess(fmt::format(
        "MACHINE={} MANUAL='{}' XDG_CACHE_HOME=$PWD XDG_STATE_HOME=$PWD timeout 120 nvim --headless --clean -n -S '{}'",
        GetParam(), sourcePath("docs/editors.md"), sourcePath("tests/editor/neovim_test.lua")));
}

TEST_P(RealClient, AdapterOnNativeEngine) { runAdapterTest("native"); }

TEST_P(RealClient, AdapterOnRomEngine) {
    SKIP_WITHOUT_ROM(GetParam());
    runAdapterTest("rom");
}

INSTANTIATE_TEST_SUITE_P(Dialects, RealClient, testing::Values("lm80c", "m5", "cpc6128", "tinybasrv"),
                         [](const auto& chosen) { return chosen.param; });

}  // namespace polybasic::test
