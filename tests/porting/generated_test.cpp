#include <algorithm>
#include <cstdlib>
#include <map>

#include "core/base/text.hpp"
#include "machines/port/port.hpp"
#include "tests/porting/program_maker.hpp"
#include "tests/support/machines.hpp"

namespace polybasic::test {
namespace {

/// A machine at its prompt, which is put back there for each program.
class Runner {
public:
    explicit Runner(const std::string& id) : machine_(makeMachine(id)) {
        converse(*machine_, {});
        fresh_ = machine_->saveState();
    }

    [[nodiscard]] const Profile& profile() const { return machine_->profile(); }

    /// Without blanks and line ends. Nothing unless the program finishes.
    std::optional<std::string> printedBy(const std::string& listing) {
        machine_->loadState(fresh_);
        try {
            Result result = runListing(*machine_, listing, {}, 600);
            error = result.outcome.error
                        ? fmt::format("{} in {}", result.outcome.error->message, result.outcome.error->line.value_or(0))
                        : "";
            std::erase_if(result.output, [](char code) { return code == ' ' || code == '\n'; });
            if (result.outcome.end == Outcome::End::Finished) return result.output;
        } catch (const InputError& refusal) {
            error = refusal.what();
        }
        return std::nullopt;
    }

    std::string error;

private:
    std::unique_ptr<Machine> machine_;
    Bytes fresh_;
};

class GeneratedPorts : public testing::TestWithParam<std::string> {};

TEST_P(GeneratedPorts, PrintWhatTheOriginalPrints) {
    const char* wanted = std::getenv("POLYBASIC_PORTED_PROGRAMS");
    const long long count = parseInteger(wanted != nullptr ? wanted : "").value_or(60);
    Runner source(GetParam());
    std::vector<Runner> targets;
    for (const char* id : {"cpc6128", "lm80c", "m5"}) {
        if (id != GetParam()) targets.emplace_back(id);
    }
    std::vector<int> complete(targets.size());
    std::map<std::string, std::vector<std::string>> reasons;
    int failures = 0;
    constexpr int mostFailures = 4;
    for (u64 seed = 0, finished = 0; finished < static_cast<u64>(count) && failures < mostFailures; ++seed) {
        ASSERT_LT(seed, 20 * finished + 100) << "too few programs finish; the last stopped with " << source.error;
        const std::string listing = makeProgram(source.profile().needLanguage().family(), seed);
        const std::optional<std::string> printed = source.printedBy(listing);
        if (!printed) continue;
        ++finished;
        for (std::size_t index = 0; index < targets.size(); ++index) {
            Runner& target = targets[index];
            const Port port = portListing(asBytes(listing), source.profile(), target.profile());
            for (const Finding& finding : port.findings) {
                const bool isOwnFault =
                    finding.message.starts_with("in line") && finding.message.find("room") == std::string::npos;
                EXPECT_FALSE(isOwnFault) << "seed " << seed << ": " << finding.message << "\n" << port.listing;
            }
            if (!port.isComplete()) {
                const Finding& first = *std::ranges::find(port.findings, Finding::Severity::Error, &Finding::severity);
                reasons[first.message].emplace_back(split(listing, '\n').at(first.row - 1));
                continue;
            }
            ++complete[index];
            const std::optional<std::string> ported = target.printedBy(port.listing);
            if (ported == printed) continue;
            ++failures;
            ADD_FAILURE() << "seed " << seed << " on " << target.profile().id << "\n"
                          << listing << "\n"
                          << port.listing << "wanted " << *printed << "\ngot    " << ported.value_or(target.error);
        }
    }
    for (const auto& [reason, rows] : reasons) fmt::print("{} times: {}, as in {}\n", rows.size(), reason, rows.back());
    for (std::size_t index = 0; index < targets.size(); ++index) {
        fmt::print("{} to {}: {} of {} port with status 0\n", GetParam(), targets[index].profile().id, complete[index],
                   count);
        EXPECT_GE(complete[index], count * 3 / 4);
    }
}

INSTANTIATE_TEST_SUITE_P(From, GeneratedPorts, testing::Values("cpc6128", "lm80c", "m5", "tinybasrv"),
                         [](const auto& test) { return test.param; });

}  // namespace
}  // namespace polybasic::test
