#include "tests/fuzz/targets/target.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

#include "machines/files/listing.hpp"
#include "machines/limits.hpp"
#include "machines/session/scripted_host.hpp"

namespace polybasic::fuzz {

std::vector<Target> allTargets() {
    std::vector<Target> targets;
    for (const auto add : {addProgramTargets, addMediaTargets, addReaderTargets, addMachineTargets}) add(targets);
    return targets;
}

bool feed(const Target& target, ByteView input) {
    try {
        target.take(input);
        return true;
    } catch (const InputError&) {
        return false;
    }
}

std::size_t Machines::choose(ByteView& input) const {
    if (input.empty()) refuse("the input is empty");
    const std::size_t index = input.front() % profiles_.size();
    input = input.subspan(1);
    return index;
}

Machine& Machines::atPrompt(std::size_t index) {
    if (!machines_[index]) {
        machines_[index] = std::make_unique<Machine>(profiles_[index]);
        ScriptedHost nobody;
        Session(*machines_[index], nobody, {.timeLimit = 60}).converse();
        states_[index] = machines_[index]->saveState();
    }
    machines_[index]->loadState(states_[index]);
    return *machines_[index];
}

Bytes withChoice(std::size_t index, ByteView contents) {
    Bytes input(1 + contents.size(), low8(index));
    std::ranges::copy(contents, input.begin() + 1);
    return input;
}

std::vector<Bytes> exampleListings(const Profile& profile) {
    std::set<std::filesystem::path> paths;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(POLYBASIC_SOURCE_DIR "/examples")) {
        if (entry.path().extension() == ".bas" &&
            profile.id.starts_with(entry.path().parent_path().filename().string()))
            paths.insert(entry.path());
    }
    std::vector<Bytes> listings;
    listings.reserve(paths.size());
    for (const auto& path : paths) listings.push_back(readFile(path, limits::listingBytes));
    return listings;
}

void exercise(Machine& machine, std::vector<std::string> lines) {
    ScriptedHost host(std::move(lines));
    Session(machine, host, {.timeLimit = 1.5}).converse();
    static_cast<void>(machine.engine().screenText());
    static_cast<void>(machine.engine().openBlocks());
    const BasicMemory* memory = machine.basicMemory();
    if (memory == nullptr) return;
    static_cast<void>(memory->regions());
    static_cast<void>(machine.profile().needLanguage().list(memory->program()));
    for (const VariableInfo& variable : memory->variables()) {
        std::vector<int> last;
        for (const int extent : variable.extents) last.push_back(extent - 1);
        if (std::ranges::count(last, -1) == 0) static_cast<void>(memory->value(variable, last));
    }
}

}  // namespace polybasic::fuzz
