#include <algorithm>
#include <filesystem>
#include <set>

#include "core/base/text.hpp"
#include "machines/compare/portability.hpp"
#include "machines/files/listing.hpp"
#include "machines/files/user_file.hpp"
#include "machines/limits.hpp"
#include "tests/fuzz/targets/target.hpp"

namespace polybasic::fuzz {
namespace {

std::vector<Bytes> exampleSeeds(const Machines& machines, bool tokenised) {
    std::vector<Bytes> seeds;
    for (std::size_t index = 0; index < machines.profiles().size(); ++index) {
        const Language& language = machines.profiles()[index].needLanguage();
        for (const Bytes& listing : exampleListings(machines.profiles()[index])) {
            seeds.push_back(
                withChoice(index, tokenised ? language.fileOfProgram(tokeniseListing(listing, language, "seed"), "SEED")
                                            : listing));
        }
    }
    return seeds;
}

/// What the conformance cases type: between them they use every keyword.
std::vector<Bytes> typedSeeds(const Machines& machines) {
    std::vector<Bytes> seeds;
    for (std::size_t index = 0; index < machines.profiles().size(); ++index) {
        const std::string folder = POLYBASIC_SOURCE_DIR "/tests/conformance/" + machines.profiles()[index].id;
        if (!isFolder(folder)) continue;
        for (const auto& path : std::set<std::filesystem::path>(std::filesystem::directory_iterator(folder), {})) {
            const Bytes file = readFile(path, limits::listingBytes);
            for (const std::string_view line : split(asText(file), '\n')) {
                if (line.starts_with("case ")) seeds.push_back({low8(index)});
                if (!line.starts_with("> ")) continue;
                seeds.back().insert(seeds.back().end(), line.begin() + 2, line.end());
                seeds.back().push_back('\n');
            }
        }
    }
    return seeds;
}

}  // namespace

void addProgramTargets(std::vector<Target>& targets) {
    const auto machines = std::make_shared<Machines>();
    targets.push_back({"listing", [machines] { return exampleSeeds(*machines, false); },
                       [machines](ByteView input) {
                           const Language& language = machines->profiles()[machines->choose(input)].needLanguage();
                           checkPortability(input, language);
                           listingOf(tokeniseListing(input, language, "input"), language);
                       }});
    targets.push_back({"tokenised", [machines] { return exampleSeeds(*machines, true); },
                       [machines](ByteView input) {
                           Machine& machine = machines->atPrompt(machines->choose(input));
                           const Launch launch = UserFile("input", input).prepare(machine);
                           if (launch.program) machine.engine().loadProgram(*launch.program);
                           exercise(machine, launch.commands);
                       }});
    targets.push_back(
        {"running", [machines] { return typedSeeds(*machines); },
         [machines](ByteView input) {
             Machine& machine = machines->atPrompt(machines->choose(input));
             const std::vector<std::string_view> lines = split(asText(input), '\n');
             exercise(machine, {lines.begin(), lines.begin() + std::min<std::ptrdiff_t>(std::ssize(lines), 40)});
         }});
}

}  // namespace polybasic::fuzz
