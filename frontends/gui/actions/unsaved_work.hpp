#pragma once

#include "frontends/gui/app/notices.hpp"
#include "frontends/gui/dialogs/dialogs.hpp"
#include "frontends/gui/instances/instances.hpp"

namespace polybasic::gui {

/// Saves programs and media, and asks before any that is in no file is dropped.
class UnsavedWork {
public:
    UnsavedWork(const Instances& instances, Dialogs& dialogs, Notices& notices)
        : instances_(instances), dialogs_(dialogs), notices_(notices) {}

    /// Runs `replace` once the editor's text is safe, or has been given up.
    void replaceDocument(const Action& replace);
    /// The same for a medium that is only in memory.
    void replaceMedium(const std::string& slot, const Action& replace);
    void saveDocument(
        MachineInstance& instance, bool asksForName, const Action& then = [] {});
    void saveMedium(
        MachineInstance& instance, const std::string& slot, const Action& then = [] {});

    /// Asks about each piece of unsaved work in turn, and then runs `quit`.
    void confirmQuit(const Action& quit);
    /// For an end that cannot wait for answers: puts unsaved work in the data folder, and says so on standard error.
    /// Returns whether all of it is safe.
    bool rescue();

private:
    bool hasUnsavedProgram(MachineInstance& instance);
    void guardDocument(MachineInstance& instance, const Action& then);
    void guardMedium(MachineInstance& instance, const std::string& slot, const Action& then);

    const Instances& instances_;
    Dialogs& dialogs_;
    Notices& notices_;
};

/// Where `rescue` puts its files, which are named MACHINE-NUMBER.
std::string recoveredFolder();

}  // namespace polybasic::gui
