#pragma once

#include "machines/machine.hpp"

namespace polybasic {

/// What it takes to start a file once the machine is at its prompt.
struct Launch {
    std::optional<Bytes> program;
    /// To be typed, in the machine's codes. None if the machine is already running it.
    std::vector<std::string> commands;
    /// What the user should know of the way that the file was read.
    std::vector<std::string> warnings;
};

/// A file that a user has brought, told apart by content. Every failure is an InputError that names the file.
class UserFile {
public:
    enum class Kind : u8 { Listing, Tokenised, Volume, Snapshot, State, Unknown };

    /// Looks inside a zip or gzip file, as `readUnpacked` does.
    explicit UserFile(const std::string& path);
    UserFile(std::string name, Image image) : path_(std::move(name)), image_(std::move(image)) {}
    UserFile(std::string name, ByteView contents) : path_(std::move(name)), image_(contents) {}

    [[nodiscard]] const std::string& path() const { return path_; }
    [[nodiscard]] const Image& image() const { return image_; }
    /// It came out of an archive, so nothing may be saved to its path.
    [[nodiscard]] bool wasPacked() const { return wasPacked_; }

    /// What it is to this machine.
    [[nodiscard]] Kind kindFor(const Profile& profile) const;
    /// The shipped machine that it is for. Nothing for a listing.
    [[nodiscard]] std::optional<Profile> machine() const;
    /// The same, or else the machine that a listing's `#!` row names, if there is such a one.
    [[nodiscard]] std::optional<Profile> intendedMachine() const;
    /// For when these give nothing: asks for the machine of a listing, and says that anything else is unknown.
    [[noreturn]] void refuseWithoutMachine() const;
    /// The slot that takes it, if it is a disk or tape of this machine.
    [[nodiscard]] const MediaSlot* slotIn(const Profile& profile) const;

    /// The program in a listing or a tokenised file.
    [[nodiscard]] Bytes programFor(const Profile& profile, std::vector<std::string>* warnings = nullptr) const;
    /// Its bytes, if it is small enough to be a listing or a program.
    [[nodiscard]] Bytes smallContents() const;

    /// Gets it ready to run: a disk or tape is inserted as a copy in memory, a snapshot or state is loaded.
    /// `programName` chooses among the programs of a disk or tape; it may be empty if there is only one.
    Launch prepare(Machine& machine, std::string_view programName = {}) const;

private:
    [[nodiscard]] std::optional<Profile> machineOfFirstRow() const;
    [[nodiscard]] bool isTokenisedFor(const Language& language) const;
    [[nodiscard]] FileEntry chooseProgram(const VolumeFormat& format, std::string_view programName,
                                          bool hasCartridge) const;
    [[noreturn]] void refuseFor(const Profile& profile) const;

    std::string path_;
    Image image_;
    bool wasPacked_ = false;
};

}  // namespace polybasic
