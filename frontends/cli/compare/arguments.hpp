#pragma once

#include "frontends/common/command_line.hpp"
#include "machines/compare/comparison.hpp"

namespace polybasic {

/// The text of a listing, or of a tokenised program, which is listed by the machine that it is for.
struct OpenedListing {
    static OpenedListing ofFile(const std::string& path);
    static OpenedListing ofStatements(const std::vector<std::string>& statements);

    NamedListing listing;
    /// Of a tokenised program.
    std::optional<Profile> machine;
};

/// How `compare` and `port --verify` run their programs.
struct RunArguments {
    void describe(Command& command);
    /// All get the same standard input and keys.
    [[nodiscard]] Comparison run(std::span<const NamedListing> listings,
                                 const std::vector<Contender>& contenders) const;

    std::optional<double> timeLimit;
    bool fixBugs = false;
    std::string keys;
};

/// As `file:row:column: error: message`.
std::string findingText(const std::string& fileName, const Finding& finding);

std::size_t terminalWidth();

}  // namespace polybasic
