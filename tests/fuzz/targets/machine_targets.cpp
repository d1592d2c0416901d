#include "core/video/video_source.hpp"
#include "machines/files/listing.hpp"
#include "machines/files/state_file.hpp"
#include "machines/limits.hpp"
#include "machines/sound_mixer.hpp"
#include "tests/fuzz/targets/target.hpp"

namespace polybasic::fuzz {
namespace {

std::vector<Bytes> profileSeeds() {
    std::vector<Bytes> seeds;
    for (const std::string& id : Profile::shippedIds())
        seeds.push_back(readFile(POLYBASIC_SOURCE_DIR "/machines/profiles/" + id + ".json", limits::profileBytes));
    return seeds;
}

void runBriefly(Machine& machine) {
    SoundMixer mixer(machine.board());
    exercise(machine, {"PRINT 1"});
    mixer.take();
    if (machine.video() != nullptr) static_cast<void>(machine.video()->still());
    for (const Board::Part& part : machine.board().parts()) static_cast<void>(part.device->registers());
}

/// A state in the middle of one of the machine's examples.
Bytes runningState(Machines& machines, std::size_t index) {
    Machine& machine = machines.atPrompt(index);
    const Language& language = machine.profile().needLanguage();
    for (const Bytes& listing : exampleListings(machine.profile())) {
        machine.engine().loadProgram(tokeniseListing(listing, language, "seed"));
        exercise(machine, language.runCommands(nullptr, false));
        break;
    }
    return machine.saveState();
}

/// A state is too long to fuzz whole, and mostly memory. So the input is a list of patches to a sound one: three bytes
/// of offset back from its end, where the chips and the engine lie, and a byte to put there.
void loadPatchedState(Machines& machines, std::vector<Bytes>& states, ByteView input) {
    const std::size_t index = machines.choose(input);
    if (states[index].empty()) states[index] = runningState(machines, index);
    Bytes state = states[index];
    for (; input.size() >= 4; input = input.subspan(4)) {
        const std::size_t back =
            readWord(input.data()) >> (input[2] & 7) | (input[2] >= 0xF0 ? (input[2] & 3U) << 16 : 0);
        state[state.size() - 1 - back % state.size()] = input[3];
    }
    Machine& machine = machines.atPrompt(index);
    machine.loadState(state);
    runBriefly(machine);
}

}  // namespace

void addMachineTargets(std::vector<Target>& targets) {
    targets.push_back({"profile", profileSeeds, [](ByteView input) {
                           Profile profile = Profile::fromText(asText(input), "input");
                           const EngineKind engine = profile.language != nullptr ? EngineKind::Native : EngineKind::Rom;
                           Machine machine(std::move(profile), {.engine = engine, .roms = RomLibrary({})});
                           runBriefly(machine);
                       }});

    const auto machines = std::make_shared<Machines>();
    const auto states = std::make_shared<std::vector<Bytes>>(machines->profiles().size());
    const auto stateSeeds = [machines] {
        std::vector<Bytes> seeds{encodeState(machines->atPrompt(0))};
        for (std::size_t index = 0; index < machines->profiles().size(); ++index)
            seeds.push_back(withChoice(index, Bytes{0x00, 0x80, 0x00, 0x00}));
        return seeds;
    };
    targets.push_back({"state", stateSeeds, [machines, states](ByteView input) {
                           isStateFile(input) ? restoreState(machines->atPrompt(0), input)
                                              : loadPatchedState(*machines, *states, input);
                       }});
}

}  // namespace polybasic::fuzz
