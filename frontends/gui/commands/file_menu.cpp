#include "frontends/gui/actions/file_opener.hpp"
#include "frontends/gui/actions/sound_recorder.hpp"
#include "frontends/gui/actions/state_files.hpp"
#include "frontends/gui/actions/unsaved_work.hpp"
#include "frontends/gui/app/notices.hpp"
#include "frontends/gui/commands/menus.hpp"
#include "frontends/gui/dialogs/dialogs.hpp"
#include "frontends/gui/input/keyboard_focus.hpp"
#include "frontends/gui/instances/instances.hpp"
#include "frontends/gui/layout/layouts.hpp"
#include "machines/host/output_file.hpp"
#include "machines/host/png.hpp"

namespace polybasic::gui {
namespace {

void saveScreenshot(MachineInstance& instance, Dialogs& dialogs, Notices& notices) {
    instance.updatePicture();
    if (instance.picture().pixels.empty()) refuse("this machine has no picture");
    dialogs.chooseFile({"Save a screenshot", FileRequest::Purpose::Write, instance.machine().profile().id + ".png",
                        [&notices, png = encodePng(instance.picture())](const std::string& path) {
                            writeFile(path, png);
                            notices.show("Saved " + path);
                        }});
}

void toggleRecording(SoundRecorder& recorder, const std::string& machineId, Dialogs& dialogs, Notices& notices) {
    if (recorder.isRecording()) {
        recorder.finish();
        return notices.show("The recording has been saved");
    }
    dialogs.chooseFile({"Record the sound", FileRequest::Purpose::Write, machineId + ".wav",
                        [&recorder](const std::string& path) { recorder.start(path); }});
}

}  // namespace

void addProgramCommands(Commands& commands, const Instances& instances, UnsavedWork& unsavedWork, FileOpener& files,
                        Layouts& layouts, KeyboardFocus& focus) {
    const auto newProgram = [&] {
        instances.current().openDocument("", "Untitled");
        if (!instances.comparing()) layouts.show(Layout::Basic);
        focus.target = FocusTarget::Editor;
    };
    commands.add({"File", "New program", "Ctrl+Shift+N", [&, newProgram] { unsavedWork.replaceDocument(newProgram); }});
    commands.add({"File", "Open...", "Ctrl+Shift+O", [&] { files.chooseAndOpen(); }});
    commands.add(
        {"File", "Save program", "Ctrl+Shift+S", [&] { unsavedWork.saveDocument(instances.current(), false); }});
    commands.add({"File", "Save program as...", "", [&] { unsavedWork.saveDocument(instances.current(), true); }});
}

void addStateCommands(Commands& commands, StateFiles& states, FileOpener& files, Notices& notices) {
    const auto quickLoad = [&] {
        if (!fileExists(states.quickStatePath())) return notices.show("This machine has no quick state yet");
        files.open(states.quickStatePath());
    };
    commands.add({"File", "Save state...", "", [&] { states.saveAs(); }, nullptr, true});
    commands.add({"File", "Load state...", "", [&] { files.chooseAndOpen(); }});
    commands.add({"File", "Quick save", "Ctrl+F5", [&] { states.quickSave(); }});
    commands.add({"File", "Quick load", "Ctrl+F7", quickLoad});
}

void addCaptureCommands(Commands& commands, const Instances& instances, SoundRecorder& recorder, Dialogs& dialogs,
                        Notices& notices) {
    const auto screenshot = [&] { saveScreenshot(instances.current(), dialogs, notices); };
    const auto record = [&] {
        toggleRecording(recorder, instances.current().machine().profile().id, dialogs, notices);
    };
    commands.add({"File", "Screenshot...", "F12", screenshot, nullptr, true});
    commands.add({"File", "Record sound...", "Shift+F12", record, [&] { return recorder.isRecording(); }});
}

}  // namespace polybasic::gui
