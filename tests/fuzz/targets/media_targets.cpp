#include <algorithm>

#include "core/media/cpc_tape_image.hpp"
#include "core/media/sord_tape_image.hpp"
#include "machines/catalogue.hpp"
#include "machines/files/listing.hpp"
#include "tests/fuzz/targets/target.hpp"

namespace polybasic::fuzz {
namespace {

/// A card is mostly zeros; its start holds the directory and the first file.
constexpr std::size_t longestSeed = 0x38000;

std::vector<Bytes> imageSeeds(const Profile& profile, const VolumeFormat& format) {
    const Language& language = profile.needLanguage();
    const Bytes program = language.fileOfProgram(tokeniseListing(asBytes("10 PRINT 1"), language, "seed"), "SEED");
    std::vector<Bytes> seeds;
    for (const std::string_view extension : {"", "hex", "wav"}) {
        Image image = format.blank(format.name() == "lm80c-card" ? "1M" : "", extension);
        format.put(image, format.nameFor("1", image), program);
        Bytes seed = image.slice(0, extension == "wav" && format.name() == "cpc-tape" ? 5 * longestSeed : longestSeed);
        if (std::ranges::count(seeds, seed) == 0) seeds.push_back(std::move(seed));
    }
    // Neither of these forms can be blank.
    if (format.name() == "m5-tape") seeds.push_back(writePaddedSordTape(readSordImage(Image(seeds.front()))));
    if (format.name() == "cpc-tape") {
        const Image tap = cpc::appendToTape({}, cpc::TapeForm::Tap, cpc::readTape(Image(seeds.front())).blocks());
        seeds.push_back(tap.slice(0, longestSeed));
    }
    return seeds;
}

template <class Action>
void attempt(Action action) {
    try {
        action();
    } catch (const InputError&) {
        // Each way of using the image is tried, whatever became of the one before.
    }
}

void useImage(Machine& machine, const MediaSlot& slot, ByteView input) {
    const VolumeFormat& format = *slot.format;
    Image image(input);
    std::vector<FileEntry> files;
    if (format.recognises(image)) attempt([&] { files = format.list(image); });
    const FileEntry first = files.empty() ? FileEntry{"1"} : files.front();
    attempt([&] {
        machine.media().insert(slot.name, {image});
        exercise(machine, machine.profile().needLanguage().runCommands(&first, slot.isTape()));
        static_cast<void>(machine.saveState());
    });
    attempt([&] { format.put(image, "2", format.get(image, first.name)); });
    attempt([&] { format.remove(image, first.name); });
    static_cast<void>(format.list(image));
}

/// Version 1, of a machine with 64 KiB.
Bytes snapshotSeed() {
    constexpr std::string_view signature = "MV - SNA";
    Bytes file(0x10100);
    std::ranges::copy(signature, file.begin());
    file[0x10] = 1;
    file[0x6B] = 64;
    return file;
}

}  // namespace

void addMediaTargets(std::vector<Target>& targets) {
    const auto machines = std::make_shared<Machines>();
    for (std::size_t index = 0; index < machines->profiles().size(); ++index) {
        const Profile& profile = machines->profiles()[index];
        if (!profile.leadsFamily) continue;
        for (const MediaSlot& slot : profile.media) {
            if (slot.format == nullptr || std::ranges::count(targets, slot.format->name(), &Target::name) > 0) continue;
            targets.push_back(
                {std::string(slot.format->name()),
                 [machines, &profile, &slot] { return imageSeeds(profile, *slot.format); },
                 [machines, index, &slot](ByteView input) { useImage(machines->atPrompt(index), slot, input); }});
        }
        if (!profile.settings["snapshots"].present()) continue;
        const SnapshotFormat& format = catalogue().snapshotFormat(profile.settings["snapshots"]);
        targets.push_back({std::string(format.name), [] { return std::vector<Bytes>(1, snapshotSeed()); },
                           [machines, index, &format](ByteView input) {
                               Machine& machine = machines->atPrompt(index);
                               if (format.recognises(input)) format.load(machine.board(), input);
                               machine.board().scheduler().idleUntil(machine.now() + machine.cyclesIn(0.05));
                           }});
    }
}

}  // namespace polybasic::fuzz
