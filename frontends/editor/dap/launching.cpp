#include "frontends/editor/dap/launching.hpp"

#include "machines/edit/listing_machine.hpp"
#include "machines/files/file_name.hpp"

namespace polybasic::editor {
namespace {

/// Paths count from `cwd`, if the request has one.
class LaunchPaths {
public:
    LaunchPaths(const Json& arguments, AdapterHost& host) : folder_(textIn(arguments, "cwd", "")), host_(host) {}

    std::string operator()(const std::string& path) const {
        if (path.empty()) refuse("a path is empty");
        if (path.starts_with("file:")) return pathOfUri(path);
        return host_.fullPath(folder_.empty() || path.starts_with('/') ? path : folder_ + "/" + path);
    }

private:
    std::string folder_;
    AdapterHost& host_;
};

Equipment equipmentIn(const Json& arguments, const LaunchPaths& paths) {
    Equipment equipment{textIn(arguments, "engine", ""), flagIn(arguments, "fixBugs")};
    for (const char* slot : {"disk", "tape"}) {
        if (const std::string path = textIn(arguments, slot, ""); !path.empty()) equipment.media[slot] = paths(path);
    }
    const Json& media = member(arguments, "media");
    if (!media.is_null() && !media.is_object()) throw BadArgument("'media' has to be an object of slots and paths");
    for (const auto& entry : media.items()) equipment.media[entry.key()] = paths(textIn(media, entry.key()));
    return equipment;
}

Profile machineFor(const UserFile& file, const std::string& name, const std::string& usualName,
                   std::vector<std::string>& warnings) {
    if (!name.empty()) return Profile::open(name);
    if (std::optional<Profile> intended = file.intendedMachine()) return std::move(*intended);
    const std::vector<Profile> leaders = familyLeaders();
    if (file.kindFor(leaders.front()) != UserFile::Kind::Listing) file.refuseWithoutMachine();
    const Bytes listing = file.smallContents();
    if (!machineNamedIn(asText(listing)).empty()) file.refuseWithoutMachine();
    if (!usualName.empty()) return Profile::open(usualName);
    Profile guess = likeliestMachine(asText(listing), leaders);
    warnings.push_back(fmt::format("{}: warning: neither 'machine' nor a #! row names its machine, so it is run on {}",
                                   file.path(), guess.id));
    return guess;
}

double speedIn(const Json& arguments) {
    constexpr double slowest = 0.001, fastest = 1000;
    const Json& speed = member(arguments, "speed");
    if (speed.is_null()) return 0;
    if (!speed.is_number() || speed.get<double>() < slowest || speed.get<double>() > fastest)
        throw BadArgument(fmt::format("'speed' has to be a number from {} to {}", slowest, fastest));
    return speed.get<double>();
}

}  // namespace

Launched prepareLaunch(const Json& arguments, AdapterHost& host, ProgramSource& source, Triggers& triggers,
                       Debuggee::Listener& listener) {
    const LaunchPaths paths(arguments, host);
    const UserFile file = host.open(paths(textIn(arguments, "program")));
    const std::string name = textIn(arguments, "machine", "");
    std::vector<std::string> warnings;
    const Profile profile = machineFor(file, fileExtension(name) == "json" ? paths(name) : name,
                                       textIn(arguments, "usualMachine", ""), warnings);

    Launched launched{.debugs = !flagIn(arguments, "noDebug"), .speed = speedIn(arguments)};
    launched.stopOnEntry = launched.debugs && flagIn(arguments, "stopOnEntry");
    const Equipment equipment = equipmentIn(arguments, paths);
    std::unique_ptr<Machine> machine = host.build(profile, equipment, file);
    launched.launch = file.prepare(*machine, textIn(arguments, "programName", ""));
    launched.launch.warnings.insert(launched.launch.warnings.begin(), warnings.begin(), warnings.end());
    const VideoSource* video = machine->video();
    launched.debuggee = std::make_unique<Debuggee>(host.goLive(std::move(machine)), triggers, listener);

    if (const std::string keys = textIn(arguments, "keys", ""); !keys.empty()) {
        const std::string keysPath = paths(keys);
        const KeyScript script = KeyScript::parse(host.open(keysPath).smallContents(), keysPath);
        for (const std::string& picture : script.screenshotPaths()) {
            const auto isInput = [&](const std::string& input) { return host.isSameFile(input, paths(picture)); };
            if (isInput(file.path()) || isInput(keysPath) ||
                std::ranges::any_of(equipment.media, [&](const auto& medium) { return isInput(medium.second); }))
                refuse("{} is an input of this run, and would be overwritten", picture);
        }
        launched.debuggee->console().play(script, [&host, paths, video](const std::string& path) {
            host.write(paths(path), host.encodePng(video->still()));
        });
    }
    source.setFile(file, profile);
    return launched;
}

Launched prepareAttachment(const Json& arguments, AdapterHost& host, ProgramSource& source, Triggers& triggers,
                           Debuggee::Listener& listener) {
    std::shared_ptr<LiveMachine> live = host.shownMachine();
    if (!live) refuse("there is no machine to attach to; use 'launch'");
    source.setFile(host.open(LaunchPaths(arguments, host)(textIn(arguments, "program"))), live->machine().profile());
    return {.debuggee = std::make_unique<Debuggee>(std::move(live), triggers, listener, Debuggee::Tie::Attached),
            .stopOnEntry = flagIn(arguments, "stopOnEntry")};
}

}  // namespace polybasic::editor
