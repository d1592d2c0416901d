#pragma once

#include "frontends/gui/actions/machine_switcher.hpp"
#include "frontends/gui/actions/run_control.hpp"
#include "frontends/gui/actions/state_files.hpp"
#include "frontends/gui/actions/unsaved_work.hpp"
#include "frontends/gui/app/notices.hpp"
#include "frontends/gui/dialogs/dialogs.hpp"
#include "frontends/gui/instances/instances.hpp"
#include "frontends/gui/layout/layouts.hpp"
#include "machines/live/examples.hpp"

namespace polybasic::gui {

struct OpenOptions {
    /// Whether a program is run at once.
    bool starts = false;
    std::string programName;
};

/// Opens files and examples. Each method may throw an InputError, and asks before any work is lost.
class FileOpener {
public:
    FileOpener(const Instances& instances, MachineSwitcher& switcher, Layouts& layouts, StateFiles& states,
               UnsavedWork& unsavedWork, RunControl& runControl, Settings& settings, Dialogs& dialogs, Notices& notices)
        : instances_(instances),
          switcher_(switcher),
          layouts_(layouts),
          states_(states),
          unsavedWork_(unsavedWork),
          runControl_(runControl),
          settings_(settings),
          dialogs_(dialogs),
          notices_(notices) {}

    /// Takes a listing, program, disk, folder, tape, cartridge, snapshot, state or ROM. It switches to its machine if
    /// it is for another.
    void open(const std::string& path, const OpenOptions& options = {});
    void chooseAndOpen();
    /// The latest first.
    [[nodiscard]] std::vector<std::string> recentFiles() const;
    /// Starts on the ROM engine what the native one could not run: this program of a medium, or else the editor's.
    void runOnRom(const std::optional<Launch>& launch);
    /// Starts a program of a disk or tape, which then takes the editor's place.
    void runFromMedium(const Launch& launch);

    /// Takes a path, or the title of a known cartridge. The current machine gets it if it has a slot, and else `owner`.
    void insertCartridge(const Profile& owner, const std::string& name);
    /// Runs it on the active machines.
    void openExample(const Example& example);
    /// Switches to that machine first, unless the current one has the same family of BASIC.
    void openExampleOn(const CatalogueEntry& entry, const Example& example);
    void compareExample(const Example& example);

private:
    void openFile(const UserFile& file, const OpenOptions& options);
    void openFolder(const std::string& path, const OpenOptions& options);
    bool openCartridge(const UserFile& file);
    void openRoms(const std::string& path);
    void openSnapshot(const UserFile& file);
    void insertMedium(const MediaSlot& slot, const std::string& path, const OpenOptions& options);
    /// Returns false if the medium has none.
    bool offerPrograms(const MediaBay::Status& status, const OpenOptions& options);
    void remember(const std::string& path);
    void openProgram(const UserFile& file, UserFile::Kind kind, bool starts);

    const Instances& instances_;
    MachineSwitcher& switcher_;
    Layouts& layouts_;
    StateFiles& states_;
    UnsavedWork& unsavedWork_;
    RunControl& runControl_;
    Settings& settings_;
    Dialogs& dialogs_;
    Notices& notices_;
};

}  // namespace polybasic::gui
