#pragma once

#include "core/bus/board.hpp"
#include "dialects/engine/language.hpp"
#include "machines/profile/profile.hpp"

namespace polybasic {

/// A value of "type" in a profile's "devices".
struct DeviceType {
    std::string_view name;
    /// The settings that it takes.
    std::vector<std::string_view> keys;
    /// The memories, and the devices listed before this one, are on the board already.
    std::unique_ptr<Device> (*make)(Board& board, const Setting& settings);
};

/// `DeviceType::make` for a device without settings.
template <class Kind>
std::unique_ptr<Device> makePlainDevice(Board& board, const Setting& /*settings*/) {
    return std::make_unique<Kind>(board.scheduler());
}

/// A chip's own clock, in Hz.
inline i64 chipClock(const Setting& setting) { return setting.integer(100'000, 20'000'000); }

struct RomEngineContext {
    Board& board;
    const Profile& profile;
    /// Those of the firmware revision that was found.
    Setting hooks;
    /// The user's own cartridge is in, so hooks into the usual one mean nothing.
    bool otherCartridge = false;
};

/// A value of "engine" in a profile's "firmware": code that knows how to type at one family of firmware.
struct RomEngineType {
    std::string_view name;
    std::unique_ptr<Engine> (*make)(const RomEngineContext& context);
};

/// A value of "encoding" for a ROM image that is not plain bytes.
struct RomEncoding {
    std::string_view name;
    Bytes (*decode)(ByteView file);
    /// For an encoding that can leave gaps: the same, with those filled from what the memory holds already.
    Bytes (*decodeOver)(ByteView file, ByteView beneath) = nullptr;
};

/// A value of "snapshots": another emulator's file of a whole machine, for the ROM engine.
struct SnapshotFormat {
    std::string_view name;
    bool (*recognises)(ByteView file);
    /// Throws an InputError, and changes nothing, if the file does not suit the board.
    void (*load)(Board& board, ByteView file);
    /// The id of the shipped machine that the file is of, or "" if it does not say. Throws as `load` does.
    std::string (*machineId)(ByteView file) = nullptr;
};

/// A tokenised program from a file that the machine itself could not load.
struct ForeignProgram {
    /// In `Language::tokenise`'s form.
    Bytes program;
    /// What the file was taken for, as a warning.
    std::string guess;
    /// Another version of the dialect would suit it better.
    bool fromOtherModel = false;
};

struct ProgramReader {
    /// As `Language::family` gives it.
    std::string_view family;
    std::optional<ForeignProgram> (*read)(ByteView file, const Language& language);
};

/// A kind of file on a machine's media that is a program for one of its cartridges.
struct CartridgeProgram {
    /// As `VolumeFormat::name` and `FileEntry::kind` give them.
    std::string_view format;
    std::string_view kind;
    std::string_view cartridge;
    std::string (*runCommand)(const FileEntry& file);
};

/// Everything that a profile can name. Each lookup rejects the setting if it names nothing.
struct Catalogue {
    [[nodiscard]] const DeviceType& deviceType(const Setting& name) const;
    [[nodiscard]] const Language& language(const Setting& name) const;
    [[nodiscard]] const VolumeFormat& volumeFormat(const Setting& name) const;
    [[nodiscard]] const RomEngineType& romEngineType(const Setting& name) const;
    [[nodiscard]] const RomEncoding& romEncoding(const Setting& name) const;
    [[nodiscard]] const SnapshotFormat& snapshotFormat(const Setting& name) const;

    std::vector<DeviceType> deviceTypes;
    std::vector<std::unique_ptr<Language>> languages;
    std::vector<std::unique_ptr<VolumeFormat>> volumeFormats;
    std::vector<RomEngineType> romEngineTypes;
    std::vector<RomEncoding> romEncodings;
    std::vector<SnapshotFormat> snapshotFormats;
    std::vector<ProgramReader> programReaders;
    std::vector<CartridgeProgram> cartridgePrograms;
};

/// Built on first use and never changed.
const Catalogue& catalogue();

// Each file in machines/families/ defines one function of this form. The build finds them, so a new one need not be
// declared here.
void addCommonParts(Catalogue& catalogue);
void addLm80cParts(Catalogue& catalogue);
void addCpcParts(Catalogue& catalogue);
void addM5Parts(Catalogue& catalogue);
void addTinyBasRvParts(Catalogue& catalogue);

}  // namespace polybasic
