#pragma once

#include <functional>
#include <optional>

#include "core/bus/board.hpp"
#include "core/media/drive.hpp"
#include "machines/host/image_file.hpp"
#include "machines/image_store.hpp"
#include "machines/profile/profile.hpp"

namespace polybasic {

/// A machine's drives, and the files or other stores that keep what is written in them.
/// Slots are named as in the profile. Every failure is an InputError and leaves the slot as it was.
class MediaBay {
public:
    struct Status {
        MediaSlot slot;
        bool takesFolder = false;
        bool filled = false;
        /// Empty for a medium that is only in memory.
        std::string path;
        bool writeProtected = false;
        /// It has been written to since it was inserted or last saved.
        bool unsaved = false;
    };

    MediaBay(Board& board, const Profile& profile);

    /// A folder becomes a disk of its files; see FolderDisk.
    /// Changes are kept in the file. One that does not exist is a blank medium, and is created when first written to.
    void attach(std::string_view slot, const std::string& path);
    /// Changes are kept in the store. An image of size 0 is a blank medium.
    void attachStore(std::string_view slot, Medium medium, std::unique_ptr<ImageStore> store);
    /// For a slot that takes a folder. `path` is what its status shows.
    void attachFolder(std::string_view slot, std::unique_ptr<FileFolder> folder, std::string path = {});
    /// Changes stay in memory.
    void insert(std::string_view slot, const Medium& medium);
    void insertBlank(std::string_view slot);
    /// Saves first, if the medium has a file.
    void eject(std::string_view slot);
    /// Writes the medium to a file, which then keeps its changes.
    void saveAs(std::string_view slot, const std::string& path);

    /// The medium as it is now, in the format that it came in.
    [[nodiscard]] Image contents(std::string_view slot);
    /// Whether a slot keeps its changes in this file.
    [[nodiscard]] bool keepsIn(const std::string& path) const;

    /// Writes every changed medium that has a file.
    void flush();
    /// For a frontend to call every few hundredths of a second, with any steady clock. What the machine has written is
    /// then in its file within a second. A failure is a notice, and is tried again.
    void saveWhenDue(double wallSeconds);
    /// The same at once, for when the machine is at rest and may stay so.
    void saveNow();
    /// Gives the machine what has been changed in the folders that serve as disks. Returns whether anything has.
    bool refresh();
    /// Whether either of these two has ever failed.
    [[nodiscard]] bool hasFailedToSave() const { return hasFailed_; }
    /// What the user has to be told since the last call: writes that were lost or failed, or went to another file.
    std::vector<std::string> takeNotices();
    [[nodiscard]] std::vector<Status> statuses() const;
    /// Grows with every write to any medium.
    [[nodiscard]] u64 writeCount() const;

    /// Only media in memory travel with a state: loading one never turns a user's file back.
    void serialize(Archive& archive);
    /// A state that is saved within `action` is one to keep, and holds a copy of the media that have files too.
    void forKeptState(const std::function<void()>& action);

private:
    struct Bay {
        MediaSlot slot;
        Drive* drive = nullptr;
        FolderDrive* folderDrive = nullptr;
        std::unique_ptr<ImageStore> file;
        std::string folder;
        std::string extension;
        bool filled = false;
        u64 savedWrites = 0;
        bool unsavedInState = false;
        bool writeProtected = false;
        u64 lostWrites = 0;
        bool toldOfLostWrites = false;

        [[nodiscard]] bool unsaved() const {
            return filled && drive != nullptr && (unsavedInState || drive->writeCount() != savedWrites);
        }
        [[nodiscard]] bool awaitsSaving() const { return file && !file->readOnly() && unsaved(); }
    };

    Bay& bayNamed(std::string_view slot);
    Bay& bayWithImage(std::string_view slot);
    static Medium blankFor(const Bay& bay, const std::string& extension);
    void fill(Bay& bay, const Medium& medium);
    void save(Bay& bay);
    void noteFlaw(const Bay& bay);
    void tryFlush();
    /// Returns whether there were any since the last call.
    bool noteLostWrites();
    void serialize(Archive& archive, Bay& bay);

    std::string machineId_;
    const Language* language_;
    std::vector<Bay> bays_;
    bool stateIsKept_ = false;

    std::vector<std::string> notices_;
    /// Why the last attempt to save failed; empty if it did not.
    std::string failure_;
    bool hasFailed_ = false;
    u64 writesAtFailure_ = 0;
    u64 writesSeen_ = 0;
    /// On the clock of `saveWhenDue`.
    std::optional<double> unsavedSince_;
    double writtenAt_ = 0;
    double lostWriteAt_ = 0;
};

}  // namespace polybasic
