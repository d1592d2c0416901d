#pragma once

#include "core/bus/board.hpp"
#include "dialects/engine/language.hpp"
#include "machines/firmware/rom_library.hpp"
#include "machines/media_bay.hpp"
#include "machines/profile/profile.hpp"

namespace polybasic {

class ByteStream;
class Keyboard;
class Processor;
class VideoSource;

enum class EngineKind : u8 { Native, Rom };

std::string_view nameOf(EngineKind kind);
/// Takes "native" or "rom", and throws an InputError for anything else.
EngineKind engineKindNamed(std::string_view name);

struct MachineOptions {
    EngineKind engine = EngineKind::Native;
    bool fixBugs = false;
    /// Takes the place of the profile's own cartridge, on the ROM engine.
    std::optional<Bytes> cartridge;
    RomLibrary roms = RomLibrary::standard();
};

/// One computer, switched on. It shares nothing with any other, and the same input always gives the same run.
class Machine {
public:
    /// Throws an InputError if the profile is wrong or the firmware is missing.
    explicit Machine(Profile profile, const MachineOptions& options = {});

    [[nodiscard]] const Profile& profile() const { return profile_; }
    [[nodiscard]] EngineKind engineKind() const { return engineKind_; }
    [[nodiscard]] bool fixesBugs() const { return fixBugs_; }
    [[nodiscard]] Board& board() const { return *board_; }
    [[nodiscard]] Engine& engine() const { return *engine_; }
    MediaBay& media() { return media_; }
    [[nodiscard]] Processor& processor() const;
    /// Each is null if the machine has none.
    [[nodiscard]] BasicMemory* basicMemory() const { return basicMemory_.get(); }
    [[nodiscard]] VideoSource* video() const;
    [[nodiscard]] Keyboard* keyboard() const;
    /// By its name in the profile's "streams", such as "serial" or "printer".
    [[nodiscard]] ByteStream* stream(std::string_view name) const;

    [[nodiscard]] Cycles now() const { return board_->scheduler().now; }
    [[nodiscard]] Cycles cyclesIn(double seconds) const { return board_->scheduler().cyclesIn(seconds); }
    Stop runFor(double seconds) { return engine_->run(now() + cyclesIn(seconds)); }
    /// Switches off and on again. Media stay in.
    void restart();

    /// The program and variables are labelled in the one named "ram".
    [[nodiscard]] std::vector<MemorySpace> memorySpaces() const;
    /// Throws an InputError if the machine has no such space.
    [[nodiscard]] Bytes dump(std::string_view spaceName) const;
    [[nodiscard]] std::vector<Control> controls() const;

    /// The raw state, for this same kind of machine; machines/files/state_file.hpp wraps it for keeping.
    Bytes saveState();
    /// Throws an InputError, and changes nothing, if the state is damaged.
    void loadState(ByteView state);
    /// Names the firmware and cartridge in use, which a state does not hold. Empty on the native engine.
    [[nodiscard]] const std::string& firmwareDigest() const { return firmwareDigest_; }

private:
    void installFirmware(const MachineOptions& options);
    void serialize(Archive& archive);

    Profile profile_;
    EngineKind engineKind_;
    bool fixBugs_;
    std::unique_ptr<Board> board_;
    MediaBay media_;
    std::unique_ptr<Engine> engine_;
    std::unique_ptr<BasicMemory> basicMemory_;
    std::string firmwareDigest_;
};

}  // namespace polybasic
