#pragma once

#include "frontends/gui/app/desk.hpp"
#include "frontends/gui/app/library.hpp"

/// What the window does with files. Each may throw an InputError, and asks before any work is lost.
namespace polybasic::gui {

struct Opening {
    /// Whether a program is run at once.
    bool starts = false;
    std::string programName;
};

/// Takes a listing, program, disk, tape, snapshot or state, and switches to its machine if it is for another.
void openFile(Desk& desk, const std::string& path, const Opening& opening = {});
/// Starts a program of a disk or tape, which then takes the editor's place.
void runFromMedium(Desk& desk, const Launch& launch);
void openExample(Desk& desk, const Example& example);
/// Runs `replace` once the editor's text is safe, or has been given up.
void replaceDocument(Desk& desk, const Deed& replace);
void saveDocument(
    Desk& desk, Station& station, bool asksForName, const Deed& then = [] {});
/// The same for a medium that is only in memory.
void replaceMedium(Desk& desk, const std::string& slot, const Deed& replace);
void saveMedium(
    Desk& desk, Station& station, const std::string& slot, const Deed& then = [] {});

void loadState(Desk& desk, const std::string& name, ByteView file);
void saveScreenshot(Desk& desk);
void toggleRecording(Desk& desk);

/// Asks about each piece of unsaved work in turn.
void quit(Desk& desk);
/// For an end that cannot wait for answers: puts unsaved work in the data folder, and says so on standard error.
void rescueUnsavedWork(Desk& desk);

}  // namespace polybasic::gui
