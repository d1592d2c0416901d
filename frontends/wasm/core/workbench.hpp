#pragma once

#include "frontends/wasm/core/file_store.hpp"
#include "frontends/wasm/core/player.hpp"

namespace polybasic::wasm {

/// All that the page and the extension have of polybasic: one machine in use, the language server, and a debug adapter
/// that works on that machine. It takes and gives messages, each of JSON and some bytes.
class Workbench final : private editor::AdapterHost {
public:
    explicit Workbench(Outside given) : outside(std::move(given)) {}

    /// Answers with a result or an error, and throws nothing.
    void receive(std::string_view text, ByteView data);
    /// Does what is due. Gives the seconds until there is more, or nothing if only a message can bring more.
    std::optional<double> work();

    /// Throws an InputError while no machine is on.
    Player& player();
    /// It takes the place of the one in use, whose debug session ends.
    void switchOn(std::unique_ptr<Machine> machine);
    void switchOff();
    /// With the media in, and the engine that the file needs, if there is one.
    std::unique_ptr<Machine> assemble(const Profile& profile, const editor::Equipment& equipment, const UserFile* file,
                                      std::optional<Bytes> cartridge = {});

    void restartServer();
    void tellServer(std::string_view message);
    void restartAdapter();
    void tellAdapter(std::string_view message);

    const Outside outside;
    /// Read once, since reading them is most of what the first picture waits for.
    const std::vector<Profile> profiles = Profile::shipped();
    FileStore files{outside};
    Pace pace;

private:
    std::string fullPath(const std::string& path) override { return path; }
    bool isSameFile(const std::string& first, const std::string& second) override { return first == second; }
    UserFile open(const std::string& path) override { return {path, files.read(path)}; }
    void write(const std::string& path, ByteView contents) override { files.write(path, Image(contents)); }
    Bytes encodePng(const Picture& picture) override { return wasm::encodePng(picture); }
    std::unique_ptr<Machine> build(const Profile& profile, const editor::Equipment& equipment,
                                   const UserFile& program) override {
        return assemble(profile, equipment, &program);
    }
    std::shared_ptr<LiveMachine> goLive(std::unique_ptr<Machine> machine) override;
    std::shared_ptr<LiveMachine> shownMachine() override { return player_ ? player_->live : nullptr; }
    void finish(Machine& machine) override { machine.media().saveNow(); }

    void forwardMessages();

    std::unique_ptr<Player> player_;
    std::unique_ptr<editor::Endpoint> server_;
    std::unique_ptr<editor::DebugEndpoint> adapter_;
};

}  // namespace polybasic::wasm
